#!/bin/bash
# Remakes tests/cases/dumps/ from its two sources, on servers of its own that only this machine can reach.
# It needs Debian's mariadb-server, postgresql, phpmyadmin, php-cli, php-mysql and curl.
set -euo pipefail
cd "$(dirname "$0")/../tests/cases/dumps"
work=$(mktemp -d)
servers=()
trap 'kill "${servers[@]}"; wait; rm -rf "$work"' EXIT

# Starts a server, and waits until the command in $1 gets an answer.
serve() {
  "${@:2}" >>"$work/log" 2>&1 &
  servers+=($!)
  for _ in {1..120}; do $1 &>/dev/null && return || sleep 1; done
  cat "$work/log" >&2
  return 1
}

my="--no-defaults --socket=$work/my.sock --user=root"
mariadb-install-db --no-defaults --datadir="$work/my" --auth-root-authentication-method=normal >"$work/log"
serve "mariadb-admin $my ping" mariadbd --no-defaults --datadir="$work/my" --socket="$work/my.sock" \
  --skip-networking --user="$(id -un)"
mariadb $my <mysql-source.sql
mysqldump $my shop >mysqldump.sql
mysqldump $my --hex-blob --skip-extended-insert --complete-insert --routines shop | gzip -n >mysqldump-hex.sql.gz
mysqldump $my --compact --databases shop archive | gzip -n >mysqldump-databases.sql.gz
mysqldump $my --default-character-set=latin1 archive >mysqldump-latin1.sql

# A copy of phpMyAdmin that knows this server alone, asked for its quick export.
cp -rL /usr/share/phpmyadmin "$work/pma" 2>/dev/null || true
sed -i "s|/etc/phpmyadmin/config.inc.php|$work/pma.php|; s|/var/lib/phpmyadmin/tmp|$work|" \
  "$work/pma/libraries/vendor_config.php"
echo "<?php \$cfg['VersionCheck'] = false; \$cfg['Servers'][1] = ['auth_type' => 'config',
  'user' => 'root', 'AllowNoPassword' => true, 'socket' => '$work/my.sock'];" >"$work/pma.php"
serve "grep -q 127.0.0.1: $work/log" php -d "session.save_path=$work" -S 127.0.0.1:0 -t "$work/pma"
page="http://$(grep -om1 '127.0.0.1:[0-9]*' "$work/log")/index.php"
visit="curl -sSf --noproxy 127.0.0.1 -b $work/cookies -c $work/cookies"
$visit "$page?route=/database/export&db=shop" >"$work/form.html"
$visit "$page?route=/export" --data "$(php -r '
  $page = new DOMDocument();
  @$page->loadHTMLFile($argv[1]);
  $find = new DOMXPath($page);
  $add = fn ($name, $value) => print(urlencode($name) . "=" . urlencode($value) . "&");
  $form = "//form[@name=\"dump\"]";
  foreach ($find->query("$form//input[@name][@checked or not(@type=\"radio\" or @type=\"checkbox\")]") as $input)
    $add($input->getAttribute("name"), $input->getAttribute("value"));
  foreach ($find->query("$form//select[@name]") as $select) {
    $option = $find->query(".//option[@selected]", $select)[0] ?? $find->query(".//option", $select)[0];
    if ($option) $add($select->getAttribute("name"), $option->getAttribute("value"));
  }' "$work/form.html")" >phpmyadmin.sql

# Each row is a JSON array of the server's text for each value, or of its hex for a binary one.
ask="mariadb $my --default-character-set=utf8mb4 --batch --raw --skip-column-names"
$ask >"$work/selects" <<'SQL'
SELECT concat('SELECT json_array(''', table_schema, '.', table_name, ''', ', group_concat(
  CASE WHEN data_type RLIKE 'blob|binary|point' THEN concat('concat(''\\\\x'', lower(hex(', quoted, ')))')
    WHEN data_type = 'bit' THEN concat('concat(', quoted, ' + 0)')
    ELSE concat('cast(', quoted, ' AS char)') END ORDER BY ordinal_position),
  ') FROM ', table_schema, '.`', table_name, '`;')
FROM (SELECT *, concat('`', replace(column_name, '`', '``'), '`') AS quoted FROM information_schema.columns) c
WHERE table_schema IN ('shop', 'archive') AND table_name NOT LIKE '%month%'
GROUP BY table_schema, table_name;
SQL
$ask --init-command="SET time_zone = '+00:00'" <"$work/selects" >mysql-rows.jsonl

# PostgreSQL does not run as root.
as=()
mkdir "$work/pg"
if [ "$(id -u)" = 0 ]; then
  chmod a+x "$work" && chown nobody "$work/pg"
  as=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
fi
bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1)
export PGHOST="$work/pg" PGUSER=owner PGDATABASE=postgres PGTZ=Europe/Berlin PATH="$bin:$PATH"
(cd / && "${as[@]}" initdb -D "$work/pg/data" -U owner -A trust -E UTF8 --locale=C >>"$work/log")
serve pg_isready "${as[@]}" postgres -D "$work/pg/data" -k "$work/pg" -c listen_addresses=
psql -Xq -v ON_ERROR_STOP=1 -o /dev/null -f postgres-source.sql
pg_dump >pg_dump.sql
pg_dump --inserts | gzip -n >pg_dump-inserts.sql.gz
PGOPTIONS='-c standard_conforming_strings=off -c bytea_output=escape' \
  pg_dump --clean --if-exists --column-inserts --rows-per-insert=2 --quote-all-identifiers |
  gzip -n >pg_dump-clean.sql.gz
pg_dumpall | gzip -n >pg_dumpall.sql.gz
pg_dump --format=custom --table=lone >pg_dump-custom.dump
psql -XAtq >postgres-rows.jsonl <<'SQL'
SELECT format('SELECT json_build_array(%L, %s) FROM %I.%I', table_schema || '.' || table_name,
  string_agg(format('CASE WHEN num_nulls(%1$I) = 0 THEN format(''%%s'', %1$I) END', column_name),
    ', ' ORDER BY ordinal_position), table_schema, table_name)
FROM information_schema.columns
WHERE table_schema IN ('public', 'archive') AND table_name !~ '^(reading_|months|tomorrows)'
GROUP BY table_schema, table_name ORDER BY 1 \gexec
SQL

# The dumps name no machine.
sed -i -E 's/^-- Host: [^ ]+/-- Host: server/' mysqldump.sql mysqldump-latin1.sql phpmyadmin.sql
gunzip <mysqldump-hex.sql.gz | sed -E 's/^-- Host: [^ ]+/-- Host: server/' | gzip -n >"$work/hex"
cp "$work/hex" mysqldump-hex.sql.gz
