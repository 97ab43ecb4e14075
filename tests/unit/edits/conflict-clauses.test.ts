import { describe, expect, it } from 'vitest'
import { DRIVERS, openRig, refusal, WRITES } from './rig'

const items = (clause: string) => `${WRITES.replace(
  'CONFLICT REPLACE, tag TEXT',
  `CONFLICT ${clause},
  tag TEXT NOT NULL ON CONFLICT ${clause} DEFAULT 'none'`,
)}
  CREATE TRIGGER add_tag AFTER INSERT ON item BEGIN INSERT OR IGNORE INTO tags VALUES (new.tag); END`

describe.each(DRIVERS)('on %s', (driver) => {
  describe.each(['REPLACE', 'IGNORE', 'FAIL', 'ROLLBACK'])('ON CONFLICT %s', (clause) => {
    it('leaves the clauses inside triggers in force', async () => {
      const rig = await openRig(items(clause), driver)
      rig.update('item', `code = 'p'`, { tag: 'known' })
      rig.insert('item', { code: 'r', tag: 'first' })
      expect((await rig.submit()).failure).toBeUndefined()
      expect(rig.list('SELECT code || tag FROM item')).toEqual(['pknown', 'qknown', 'rfirst'])
    })

    it('never settles a conflict of the row itself', async () => {
      const rig = await openRig(items(clause), driver)
      await rig.run('BEGIN')
      rig.update('item', `code = 'p'`, { code: 'q' })
      expect(await refusal(rig)).toContain('another row has the same code')
      rig.insert('item', { code: 'q', tag: 'known' })
      expect(await refusal(rig)).toContain('another row has the same code')
      rig.update('item', `code = 'p'`, { tag: null })
      expect(await refusal(rig)).toBe('tag needs a value.')
      expect(rig.database.client.state.inTransaction).toBe(true)
    })
  })

  it('a failed submit leaves nothing, after a try at switching the journal off', async () => {
    const rig = await openRig(WRITES, driver)
    await expect(rig.run('PRAGMA journal_mode = OFF')).rejects.toThrow('cannot be switched off')
    await rig.run(`BEGIN; INSERT INTO tags VALUES ('mine')`)
    rig.insert('tags', { tag: 'new' })
    rig.insert('tags', { tag: 'known' })
    expect(await refusal(rig)).toContain('duplicate')
  })
})
