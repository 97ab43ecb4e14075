/** The side of a thumbnail's box on the screen, as `.grid-thumbnail` has it. */
const THUMBNAIL_SIZE = 22
/** A small file can unpack to gigabytes of pixels. */
const MAX_PIXELS = 16_000_000

/**
 * A small still copy of an image, as a `data:` URL, so that neither its bytes nor its pixels are kept.
 * Undefined for one that is broken or too large. In an `img`, an SVG runs no script and loads nothing.
 */
export async function drawThumbnail(bytes: Uint8Array, type: string): Promise<string | undefined> {
  const source = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type }))
  try {
    const image = new Image()
    // Loading reads the size, and leaves the pixels for `decode`.
    const loaded = await new Promise((resolve) => {
      image.onload = () => resolve(true)
      image.onerror = () => resolve(false)
      image.src = source
    })
    const side = Math.ceil(THUMBNAIL_SIZE * devicePixelRatio)
    // An SVG need not have a size.
    const [width, height] = [image.naturalWidth || side, image.naturalHeight || side]
    if (!loaded || width * height > MAX_PIXELS) return undefined
    await image.decode()

    const scale = side / Math.max(width, height)
    const canvas = document.createElement('canvas')
    canvas.width = Math.ceil(width * scale)
    canvas.height = Math.ceil(height * scale)
    const context = canvas.getContext('2d')
    if (!context) return undefined
    context.imageSmoothingQuality = 'high'
    context.drawImage(image, 0, 0, canvas.width, canvas.height)
    return canvas.toDataURL()
  } finally {
    URL.revokeObjectURL(source)
  }
}
