import { describe, expect, it } from 'vitest'
import { DRIVER_NAMES } from '@/sql/drivers'
import { fromHex, valueText } from '@/sql/value'
import { openTest } from '../../support/engine'
import { samplePath, samplesMissing } from '../../support/samples'
import { queryFile } from '../../support/second-sqlite'
import { typeOver } from '../editors/typing'
import { heading } from '../formats/columns'
import { at, only, openDesk, set } from '../models/desk'
import { alter, column, rows } from '../structure/design-steps'
import { load, main } from '../transfer/transfers'
import { featureIds, gdalLayer, gdalMissing, ogrinfo, rebuiltIndex, written } from './gdal'

/** A GeoPackage point in WGS 84, with no envelope. */
function point(x: number, y: number) {
  const coordinates = new Uint8Array(Float64Array.of(x, y).buffer)
  return Uint8Array.of(...fromHex('47500001e61000000101000000'), ...coordinates)
}
const pointSql = (x: number, y: number) => valueText(point(x, y))

function expectIndexAsGdalBuildsIt(bytes: Uint8Array, layer = 'places') {
  const boxes = `SELECT * FROM "rtree_${layer}_geom" ORDER BY id`
  // An R-tree holds 32-bit floats, and GDAL rounds to them twice where SQLite does once.
  const alike = (edge) => expect.closeTo(edge, 4)
  const theirs = queryFile(rebuiltIndex(bytes, layer), boxes)
  expect(queryFile(bytes, boxes)).toEqual(theirs.map((row) => row.map(alike)))
}

const around = (bytes: Uint8Array, x: number, y: number, layer = 'places') =>
  featureIds(
    ogrinfo(written('a.gpkg', bytes), layer, '-spat', ...[x - 1, y - 1, x + 1, y + 1].map(String)),
  )

describe.each(DRIVER_NAMES)('the functions of a GeoPackage on %s', (driver) => {
  it('give the box, the type and the SRID, and NULL for NULL', async () => {
    await using db = await openTest({ sql: '', driver })
    const calls = `ST_IsEmpty(g), ST_MinX(g), ST_MaxX(g), ST_MinY(g), ST_MaxY(g), ST_SRID(g),
      ST_GeometryType(g), GPKG_IsAssignable('GEOMETRY', ST_GeometryType(g)),
      GPKG_IsAssignable('MULTIPOINT', ST_GeometryType(g))`
    const of = (value: string) => rows(db, `SELECT ${calls} FROM (SELECT ${value} AS g)`)[0]
    expect(of(pointSql(1, -2.5))).toEqual([0n, 1, 1, -2.5, -2.5, 4326n, 'POINT', 1n, 0n])
    expect(of(pointSql(NaN, NaN))).toEqual([1n, null, null, null, null, 4326n, 'POINT', 1n, 0n])
    expect(of('NULL')).toEqual(Array(9).fill(null))
  })

  it('run in a trigger where the schema is not trusted, and refuse what cannot be read', async () => {
    const sql = `CREATE TABLE t (g); CREATE TABLE boxes (x);
      CREATE TRIGGER box AFTER INSERT ON t BEGIN INSERT INTO boxes VALUES (ST_MinX(new.g)); END`
    await using db = await openTest({ sql, driver })
    rows(db, 'PRAGMA trusted_schema = OFF')
    rows(db, `INSERT INTO t VALUES (${pointSql(3, 4)})`)
    for (const [value, cause] of [
      ["'POINT (1 2)'", 'it is TEXT'],
      ["x''", 'not those of a geometry'],
      [valueText(point(1, 2).slice(0, -1)), 'ends too soon'],
      [valueText(point(1, 2).slice(8)), 'no GeoPackage header'],
      [pointSql(1, NaN), 'not a finite number'],
    ]) {
      expect(() => rows(db, `INSERT INTO t VALUES (${value})`)).toThrow(cause)
    }
    expect(rows(db, 'SELECT (SELECT count(*) FROM t), x FROM boxes')).toEqual([[1n, 3]])
  })
})

describe.skipIf(gdalMissing)('a layer with a spatial index', () => {
  const SHAPES = [
    'POLYGON ((0 0,2.1 0,2 2,0 0))',
    'POINT (10 10)',
    'POINT (20 20)',
    'POINT (30 30)',
  ]
  let made: string
  const layer = () => (made ??= gdalLayer(SHAPES, 'places.gpkg'))

  it('keeps its index through edits in the grid, as GDAL finds', async () => {
    const desk = await openDesk({ file: layer() })
    const table = await desk.table('places')
    expect(heading(table, 'geom')).toBe('geometry')
    await set(table, 0, 'name', 'renamed')
    await set(table, 0, 'fid', 77n)
    await set(table, 1, 'geom', point(50.1, 50))
    await set(table, 2, 'geom', null)
    await table.removeRows(only(3))
    await set(table, 4, 'geom', point(60, 60))
    expect(await table.submitAll()).toBe(true)
    const bytes = desk.database.bytes()
    expectIndexAsGdalBuildsIt(bytes)
    expect([around(bytes, 1, 1), around(bytes, 50, 50), around(bytes, 10, 10)]).toEqual([
      [77],
      [2],
      [],
    ])
    expect(around(bytes, 60, 60)).toHaveLength(1)
  })

  it('refuses a geometry that cannot be read, at its cell, and keeps the change', async () => {
    const desk = await openDesk({ file: layer() })
    const table = await desk.table('places')
    await set(table, 1, 'geom', point(5, 5).slice(0, -3))
    expect(await table.submitAll()).toBe(false)
    expect(table.errors).toMatchObject([
      { columnNames: ['geom'], sqlite: expect.stringContaining('ends too soon') },
    ])
    expect(table.isCellDirty(1, at(table, 'geom'))).toBe(true)
    expectIndexAsGdalBuildsIt(desk.database.bytes())
  })

  it('keeps its index through SQL, an import that updates rows, and a rebuild', async () => {
    await using db = await openTest({ file: layer() })
    rows(db, `UPDATE places SET fid = 9, geom = ${pointSql(-5, -5)} WHERE fid = 4`)
    const csv = `fid,name,geom\n2,moved,${pointSql(70, 70)}\n3,gone,\n12,new,${pointSql(80, 80)}\n`
    await load(db, csv, { into: main('places'), duplicates: 'update' })
    const rebuilt = await alter(db, 'places', column('name', { notNull: true, unique: true }))
    expect(rebuilt).toMatchObject({ rebuilds: true, warnings: [], refusal: undefined })
    rows(db, `INSERT INTO places (fid, name, geom) VALUES (13, 'after', ${pointSql(80, 80.5)})`)
    expectIndexAsGdalBuildsIt(db.bytes())
    expect([around(db.bytes(), 70, 70), around(db.bytes(), 80, 80).sort()]).toEqual([[2], [12, 13]])
    expect(rows(db, 'SELECT name FROM sqlite_temp_schema')).toEqual([])
  })

  it('warns in the designer that a renamed geometry is lost to map programs', async () => {
    await using db = await openTest({ file: layer() })
    const { warnings } = await alter(db, 'places', column('geom', { name: 'shape' }))
    expect(warnings).toEqual([expect.stringContaining('gpkg_geometry_columns lists')])
  })

  it.skipIf(samplesMissing)('follows a new key under the triggers of GeoPackage 1.0', async () => {
    const desk = await openDesk({ file: samplePath('databases/geopackage-nc.gpkg') })
    const table = await desk.table('nc.gpkg')
    await set(table, 0, 'fid', 500n)
    expect(await table.submitAll()).toBe(true)
    expectIndexAsGdalBuildsIt(desk.database.bytes(), 'nc.gpkg')
  })
})

describe('a geometry column', () => {
  it('is known by its type, its values or the file’s list, and takes no stray text', async () => {
    const desk = await openDesk(`CREATE TABLE geometry_columns (f_table_name);
      CREATE TABLE t (a POINT, b BLOB, geometry BLOB, c POINT, d BLOB);
      INSERT INTO t VALUES (NULL, ${pointSql(1, 2)}, NULL, '(1,2)', x'0102')`)
    const table = await desk.table('t')
    expect(['a', 'b', 'geometry', 'c', 'd'].map((name) => heading(table, name))).toEqual([
      'point · geometry',
      'blob · geometry',
      'blob · geometry',
      'point',
      'blob',
    ])
    for (const name of ['a', 'b', 'geometry']) {
      expect(await typeOver(table, 0, name, 'Paris')).toEqual({
        refusal: expect.stringContaining('holds geometries'),
      })
    }
  })

  it('under SpatiaLite’s triggers names them as the cause of a refusal', async () => {
    const desk = await openDesk(`CREATE TABLE t (g POINT); CREATE TRIGGER ggi_t_g BEFORE INSERT ON t
      BEGIN SELECT RAISE(ROLLBACK, 'no') WHERE GeometryConstraints(new.g, 1, 4326) = 0; END`)
    const table = await desk.table('t')
    await set(table, 0, 'g', point(1, 2))
    expect(await table.submitAll()).toBe(false)
    expect(table.errors[0].reason).toMatch(/SpatiaLite’s triggers.*GeometryConstraints/)
    await expect(desk.sql('INSERT INTO t VALUES (NULL)')).rejects.toThrow('SpatiaLite extension')
  })
})
