import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { boxOf } from '@/sql/geometry/box'
import { drawingOf } from '@/sql/geometry/drawing'
import { Malformed } from '@/sql/geometry/geometry-cursor'
import { describeGeometry, readGeometry } from '@/sql/geometry/read-geometry'
import { wkt } from '@/sql/geometry/wkt'
import { fromHex } from '@/sql/value'
import { queryFile } from '../../support/second-sqlite'
import { featureIds, gdalLayer, gdalMissing, ogrinfo } from './gdal'

/** Written by SpatiaLite and by GDAL. */
const WRITTEN = [
  ['0081E610000001000000000000F83F00000000000000C0FE', 'POINT (1.5 -2)', 'Point (1.5 -2)', 4326],
  [
    '0081E610000004000000000000F03F000000000000004000000000000008400000000000001040FE',
    'POINT ZM (1 2 3 4)',
    'Point ZM (1 2 3 4)',
    4326,
  ],
  [
    '0001E6100000000000000000F03F000000000000F03F000000000000084000000000000008407CFA4D0F0003000000000000000000F03F0000000000000040000000000000084000000000000010400000C03F000080BF000000400000000000001C400000000000000840000000000000084000000000000008400000000000000840FE',
    'LINESTRING ZM (1 2 3 4,2.5 1 5 7,3 3 3 3)',
    'LineString ZM, 3 points',
    4326,
  ],
  [
    '01040000A0E6100000010000000101000080000000000000F03F00000000000000400000000000000840',
    'MULTIPOINT Z ((1 2 3))',
    'MultiPoint Z, 1 point',
    4326,
  ],
  [
    '0101000060E6100000000000000000F03F00000000000000400000000000000840',
    'POINT M (1 2 3)',
    'Point M (1 2 3)',
    4326,
  ],
  [
    '00000007d2000000023ff000000000000040000000000000004008000000000000401000000000000040140000000000004018000000000000',
    'LINESTRING M (1 2 3,4 5 6)',
    'LineString M, 2 points',
    undefined,
  ],
  [
    '00000000070000000200000000017ff80000000000007ff8000000000000000000000300000000',
    'GEOMETRYCOLLECTION (POINT EMPTY,POLYGON EMPTY)',
    'GeometryCollection, empty',
    undefined,
  ],
] as const

const described = (bytes: Uint8Array, kept = bytes.length) =>
  describeGeometry(bytes.subarray(0, kept), bytes.length)

function polygon(...rings: number[]) {
  const parts = rings.flatMap((points) => [Uint32Array.of(points), new Float64Array(points * 2)])
  const all = [Uint8Array.of(1), Uint32Array.of(3, rings.length), ...parts]
  return new Uint8Array(Buffer.concat(all.map(({ buffer }) => new Uint8Array(buffer))))
}

describe('a geometry', () => {
  it.each(WRITTEN)('%s is %s', (hex, text, description, srid) => {
    const stored = readGeometry(fromHex(hex))
    expect([wkt(stored.geometry), stored.srid]).toEqual([text, srid])
    expect(described(fromHex(hex))).toBe(description)
  })

  it('has its points counted from its first bytes only where those tell', () => {
    expect(described(polygon(5))).toBe('Polygon, 5 points')
    expect(described(polygon(5, 1000), 2048)).toBe('Polygon, 1,005 points')
    expect(described(polygon(1000, 5), 2048)).toBe('Polygon, 16,097 bytes')
  })

  it('is none when it is cut short or has more after it', () => {
    for (const [hex] of WRITTEN) {
      for (const bytes of [hex.slice(0, -2), `${hex}00`].map(fromHex)) {
        expect(described(bytes)).toBeUndefined()
        expect(() => readGeometry(bytes)).toThrow(Malformed)
      }
    }
  })

  it('is read or refused whichever of its bytes is damaged, and alike in a cell', () => {
    const damage = [fc.constantFrom(...WRITTEN), fc.nat(), fc.nat(255)] as const
    fc.assert(
      fc.property(...damage, ([hex], at, byte) => {
        const bytes = fromHex(hex)
        bytes[at % bytes.length] = byte
        if (described(bytes)) expect(wkt(readGeometry(bytes).geometry)).toMatch(/^[A-Z]/)
        else expect(() => readGeometry(bytes)).toThrow(Malformed)
      }),
      { seed: 15, numRuns: 2000 },
    )
  })

  it('is refused when it nests without end', () => {
    expect(() => readGeometry(fromHex('010700000001000000'.repeat(50_000)))).toThrow('nests')
  })

  it('is drawn with north at the top, in the middle of its square', () => {
    const line = { type: 'LineString', axes: '', points: 2, coordinates: [0, 0, 4, 2], parts: [] }
    expect(drawingOf(line, boxOf(line)).lines).toBe('M0 750L1000 250h0')
  })
})

const SIMPLE = [
  'POINT (-1.25 50.5)',
  'POINT ZM (1 2 3 4)',
  'LINESTRING Z (0 0 1,1.5 2 3,4 4 4,8 0 0)',
  'LINESTRING M (0 0 1,1.5 2 3.125,4 4 4)',
  'POLYGON ((0 0,9 0,9 9,0 9,0 0),(1 1,2 1,2 2,1 1))',
  'MULTIPOINT ((1 2),(3 4))',
  'MULTILINESTRING ((0 0,1 1,2 0),(5 5,6 6))',
  'MULTIPOLYGON ZM (((0 0 1 2,4 0 1 2,4 4 1 2,0 0 1 2)),((5 5 0 0,6 5 0 0,6 6 0 0,5 5 0 0)))',
  'GEOMETRYCOLLECTION (POINT (1 2),LINESTRING (0 0,1 1,3 2))',
]
const OTHERS = [
  'POINT EMPTY',
  'MULTIPOLYGON EMPTY',
  'GEOMETRYCOLLECTION Z (GEOMETRYCOLLECTION Z (POINT Z (1 2 3)),POINT Z (4 5 6))',
  'CIRCULARSTRING (0 0,3 1,4 4)',
  'CIRCULARSTRING (3 4,4 -3,-4 3)',
  'CURVEPOLYGON (CIRCULARSTRING (0 0,2 2,0 0))',
  'MULTICURVE ((0 0,1 1),COMPOUNDCURVE (CIRCULARSTRING (0 0,1 2,4 0),(4 0,5 0)))',
  'TIN Z (((0 0 0,0 1 0,1 1 0,0 0 0)))',
]

describe.skipIf(gdalMissing)('what GDAL writes', () => {
  const spatiaLite = ['-f', 'SQLite', '-dsco', 'SPATIALITE=YES', '-dsco', 'INIT_WITH_EPSG=NO']
  const read = (path: string) =>
    queryFile(path, 'SELECT hex(geom) FROM places').map(([hex]) => readGeometry(fromHex(hex)))

  it.each([
    ['GeoPackage', [...SIMPLE, ...OTHERS], ['-f', 'GPKG']],
    ['WKB', [...SIMPLE, ...OTHERS], ['-f', 'SQLite']],
    ['SpatiaLite', SIMPLE, spatiaLite],
    ['SpatiaLite', SIMPLE, [...spatiaLite, '-lco', 'COMPRESS_GEOM=YES']],
  ])('as %s has the WKT that GDAL prints', (encoding, texts, options) => {
    const path = gdalLayer(texts, encoding === 'GeoPackage' ? 'a.gpkg' : 'a.sqlite', ...options)
    const printed = ogrinfo(path, 'places')
    expect(featureIds(printed)).toHaveLength(texts.length)
    // GDAL gives all of a point's numbers a decimal where one of them has one.
    const theirs = printed.match(/(?<=^ {2})[A-Z]+ .*/gm).map((text) => text.replace(/\.0\b/g, ''))
    expect(read(path).map((each) => [each.encoding, wkt(each.geometry)])).toEqual(
      theirs.map((text) => [encoding, text]),
    )
  })

  it('has the box that GDAL computes, also around arcs', () => {
    const path = gdalLayer([...SIMPLE, ...OTHERS], 'a.gpkg')
    const boxes = read(path).flatMap(({ geometry }) => boxOf(geometry) ?? [])
    const theirs = queryFile(
      path,
      'SELECT minx, maxx, miny, maxy FROM rtree_places_geom ORDER BY id',
    )
    expect(boxes.map(Object.values)).toEqual(
      theirs.map((box) => box.map((edge) => expect.closeTo(edge, 4))),
    )
  })
})
