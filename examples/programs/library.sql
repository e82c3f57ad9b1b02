-- A lending library.
CREATE TABLE IF NOT EXISTS book (
    id bigint GENERATED ALWAYS AS IDENTITY (START WITH 100) PRIMARY KEY,
    name varchar(200) COLLATE "C" NOT NULL,
    year smallint CHECK (year BETWEEN 1450 AND 2100),
    tags text[] DEFAULT '{}' NOT NULL,
    data jsonb
);

CREATE TABLE loan (
    book bigint REFERENCES book ON DELETE CASCADE DEFERRABLE,
    reader text NOT NULL,
    start timestamp(0) with time zone DEFAULT current_timestamp,
    period interval day to second,
    UNIQUE NULLS NOT DISTINCT (book, start) INCLUDE (reader)
) PARTITION BY RANGE (start);

CREATE TABLE old_loan PARTITION OF loan FOR VALUES FROM (minvalue) TO ('2020-01-01') WITH (fillfactor = 100);
CREATE UNIQUE INDEX CONCURRENTLY ON book USING btree (lower(name) text_pattern_ops DESC NULLS LAST) WHERE year > 0;
ALTER TABLE ONLY book ADD COLUMN price numeric(6, 2), ALTER name TYPE text USING trim(both FROM name), DROP data;

INSERT INTO book AS b (name, tags) VALUES (E'Who\'s Who', ARRAY['people']), ($$It's $5$$, DEFAULT)
ON CONFLICT (id) DO UPDATE SET tags[1] = excluded.tags[1] WHERE b.year IS DISTINCT FROM 0
RETURNING id;

UPDATE book SET (name, year) = (SELECT 'x', 1), price=-price FROM loan WHERE loan.book = book.id;
WITH gone AS (DELETE FROM loan USING book WHERE id = ANY ($1::int[]) RETURNING *) SELECT count(*) FROM gone;

/* The busiest readers /* of each month */. */
WITH RECURSIVE month(first) AS (
    VALUES (date '2024-01-01') UNION ALL SELECT first + interval '1' month FROM month WHERE first < now()
)
SELECT DISTINCT ON (first) first, reader,
       count(*) FILTER (WHERE name NOT ILIKE 'the %' ESCAPE '!') total,
       rank() OVER (w ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW EXCLUDE TIES),
       percentile_cont(0.5) WITHIN GROUP (ORDER BY extract(day FROM period)),
       CASE WHEN EXISTS (TABLE old_loan) THEN CAST(year AS double precision) END
FROM month LEFT JOIN (loan JOIN book ON book = id) ON start AT TIME ZONE 'UTC' >= first,
     LATERAL unnest(tags) WITH ORDINALITY AS t(tag, position)
GROUP BY first, ROLLUP (reader, year)
WINDOW w AS (PARTITION BY first ORDER BY count(*) DESC)
ORDER BY 1 FETCH FIRST 10 ROWS WITH TIES;

SELECT json_object('id': id, 'name' VALUE name ABSENT ON NULL), xmlelement(NAME book, xmlattributes(id), name)
FROM book, json_table(data, '$[*]' COLUMNS (n FOR ORDINALITY, isbn text PATH '$.isbn' NULL ON EMPTY))
