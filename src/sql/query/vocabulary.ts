function words(list: string): readonly string[] {
  return list.trim().split(/\s+/)
}

export const KEYWORDS = words(`
  ABORT ACTION ADD AFTER ALL ALTER ALWAYS ANALYZE AND AS ASC ATTACH AUTOINCREMENT BEFORE BEGIN
  BETWEEN BY CASCADE CASE CAST CHECK COLLATE COLUMN COMMIT CONFLICT CONSTRAINT CREATE CROSS CURRENT
  CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP DATABASE DEFAULT DEFERRABLE DEFERRED DELETE DESC DETACH
  DISTINCT DO DROP EACH ELSE END ESCAPE EXCEPT EXCLUDE EXCLUSIVE EXISTS EXPLAIN FAIL FALSE FILTER
  FIRST FOLLOWING FOR FOREIGN FROM FULL GENERATED GLOB GROUP GROUPS HAVING IF IGNORE IMMEDIATE IN
  INDEX INDEXED INITIALLY INNER INSERT INSTEAD INTERSECT INTO IS ISNULL JOIN KEY LAST LEFT LIKE LIMIT
  MATCH MATERIALIZED NATURAL NO NOT NOTHING NOTNULL NULL NULLS OF OFFSET ON OR ORDER OTHERS OUTER OVER
  PARTITION PLAN PRAGMA PRECEDING PRIMARY QUERY RAISE RANGE RECURSIVE REFERENCES REGEXP REINDEX
  RELEASE RENAME REPLACE RESTRICT RETURNING RIGHT ROLLBACK ROW ROWS SAVEPOINT SELECT SET STORED
  STRICT TABLE TEMP TEMPORARY THEN TIES TO TRANSACTION TRIGGER TRUE UNBOUNDED UNION UNIQUE UPDATE
  USING VACUUM VALUES VIEW VIRTUAL WHEN WHERE WINDOW WITH WITHOUT`)

export const TYPES = words(`
  INTEGER REAL TEXT BLOB NUMERIC INT BIGINT SMALLINT BOOLEAN CHAR VARCHAR NVARCHAR DECIMAL DOUBLE
  FLOAT`)

/** Each with its arguments. */
export const FUNCTIONS = words(`
  abs(x) acos(x) acosh(x) asin(x) asinh(x) atan(x) atan2(y,x) atanh(x) avg(x) bm25(table) ceil(x)
  changes() char(code,…) coalesce(x,y,…) concat(x,…) concat_ws(separator,x,…) cos(x) cosh(x) count(x)
  cume_dist() date(time,modifier,…) datetime(time,modifier,…) degrees(x) dense_rank() exp(x)
  first_value(x) floor(x) format(format,…) group_concat(x,separator) hex(x)
  highlight(table,column,before,after) ifnull(x,y) iif(condition,then,else) instr(text,part) json(x)
  json_array(x,…) json_array_length(json,path) json_each(json,path) json_extract(json,path,…)
  json_group_array(x) json_group_object(name,value) json_insert(json,path,value,…)
  json_object(name,value,…) json_patch(json,patch) json_pretty(json) json_quote(x)
  json_remove(json,path,…) json_replace(json,path,value,…) json_set(json,path,value,…)
  json_tree(json,path) json_type(json,path) json_valid(json) jsonb(json) julianday(time,modifier,…)
  lag(x,offset,default) last_insert_rowid() last_value(x) lead(x,offset,default) length(x) ln(x)
  log(base,x) log10(x) log2(x) lower(text) ltrim(text,characters) max(x,…) median(x) min(x,…) mod(x,y)
  nth_value(x,n) ntile(n) nullif(x,y) octet_length(x) percent_rank() percentile(x,percent) pi()
  pow(x,y) printf(format,…) quote(x) radians(x) random() randomblob(bytes) rank()
  replace(text,old,new) round(x,digits) row_number() rtrim(text,characters) sign(x) sin(x) sinh(x)
  snippet(table,column,before,after,ellipsis,tokens) sqlite_version() sqrt(x)
  strftime(format,time,modifier,…) string_agg(x,separator) substr(text,start,length) sum(x) tan(x)
  tanh(x) time(time,modifier,…) timediff(a,b) total(x) total_changes() trim(text,characters) trunc(x)
  typeof(x) unhex(text) unicode(text) unistr(text) unixepoch(time,modifier,…) upper(text)
  zeroblob(bytes)`)

export const PRAGMAS = words(`
  application_id auto_vacuum cache_size collation_list compile_options database_list
  defer_foreign_keys encoding foreign_key_check foreign_key_list foreign_keys freelist_count
  function_list incremental_vacuum index_info index_list index_xinfo integrity_check journal_mode
  legacy_alter_table module_list optimize page_count page_size query_only quick_check
  recursive_triggers schema_version secure_delete table_info table_list table_xinfo user_version
  wal_checkpoint`)

const RESERVED = new Set(KEYWORDS)

export function isReserved(word: string): boolean {
  return RESERVED.has(word.toUpperCase())
}
