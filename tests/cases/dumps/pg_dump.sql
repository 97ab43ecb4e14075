--
-- PostgreSQL database dump
--

\restrict F9lIKLprTITdf8VmOIQ0t8de9jNO8kmeXzbTAGbafL2l4b8RpnXxSkla7l8gnZx

-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: archive; Type: SCHEMA; Schema: -; Owner: owner
--

CREATE SCHEMA archive;


ALTER SCHEMA archive OWNER TO owner;

--
-- Name: citext; Type: EXTENSION; Schema: -; Owner: -
--

CREATE EXTENSION IF NOT EXISTS citext WITH SCHEMA public;


--
-- Name: EXTENSION citext; Type: COMMENT; Schema: -; Owner: 
--

COMMENT ON EXTENSION citext IS 'data type for case-insensitive character strings';


--
-- Name: amount; Type: DOMAIN; Schema: public; Owner: owner
--

CREATE DOMAIN public.amount AS numeric(10,2) DEFAULT 0.5
	CONSTRAINT amount_check CHECK ((VALUE >= (0)::numeric));


ALTER DOMAIN public.amount OWNER TO owner;

--
-- Name: pair; Type: TYPE; Schema: public; Owner: owner
--

CREATE TYPE public.pair AS (
	a integer,
	b text
);


ALTER TYPE public.pair OWNER TO owner;

--
-- Name: tier; Type: TYPE; Schema: public; Owner: owner
--

CREATE TYPE public.tier AS ENUM (
    'new',
    'it''s good'
);


ALTER TYPE public.tier OWNER TO owner;

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: empty; Type: TABLE; Schema: public; Owner: owner
--

CREATE TABLE public.empty (
    a integer
);


ALTER TABLE public.empty OWNER TO owner;

--
-- Name: fill(); Type: PROCEDURE; Schema: public; Owner: owner
--

CREATE PROCEDURE public.fill()
    LANGUAGE sql
    BEGIN ATOMIC
 INSERT INTO public.empty (a)
   VALUES (2);
 INSERT INTO public.empty (a)
   VALUES (3);
END;


ALTER PROCEDURE public.fill() OWNER TO owner;

--
-- Name: note_order(); Type: FUNCTION; Schema: public; Owner: owner
--

CREATE FUNCTION public.note_order() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
  -- It's not a row of the dump.
  INSERT INTO empty VALUES (1);
  RETURN NEW;
END $$;


ALTER FUNCTION public.note_order() OWNER TO owner;

--
-- Name: customer; Type: TABLE; Schema: archive; Owner: owner
--

CREATE TABLE archive.customer (
    id integer NOT NULL,
    name text,
    heir integer
);


ALTER TABLE archive.customer OWNER TO owner;

--
-- Name: Order; Type: TABLE; Schema: public; Owner: owner
--

CREATE TABLE public."Order" (
    id bigint NOT NULL,
    customer_id integer NOT NULL,
    "odd ""name;" text DEFAULT 'a\b''c'::text,
    balance integer DEFAULT '-1'::integer,
    uid uuid DEFAULT gen_random_uuid()
);


ALTER TABLE public."Order" OWNER TO owner;

--
-- Name: Order_id_seq; Type: SEQUENCE; Schema: public; Owner: owner
--

ALTER TABLE public."Order" ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public."Order_id_seq"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: archived; Type: VIEW; Schema: public; Owner: owner
--

CREATE VIEW public.archived AS
 SELECT customer.name
   FROM archive.customer
  WHERE (customer.name ~~ 'M%'::text);


ALTER TABLE public.archived OWNER TO owner;

--
-- Name: customer; Type: TABLE; Schema: public; Owner: owner
--

CREATE TABLE public.customer (
    id integer NOT NULL,
    name character varying(80) NOT NULL,
    email public.citext,
    tier public.tier DEFAULT 'new'::public.tier NOT NULL,
    state character varying(9) DEFAULT 'open'::character varying,
    credit public.amount,
    active boolean DEFAULT true,
    note text,
    created timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT customer_name_check CHECK (((name)::text !~~ 'x%'::text)),
    CONSTRAINT customer_note_check CHECK ((note !~ '^spam'::text)),
    CONSTRAINT customer_state_check CHECK (((state)::text = ANY ((ARRAY['open'::character varying, 'shut'::character varying])::text[])))
);


ALTER TABLE public.customer OWNER TO owner;

--
-- Name: TABLE customer; Type: COMMENT; Schema: public; Owner: owner
--

COMMENT ON TABLE public.customer IS 'Who buys';


--
-- Name: COLUMN customer.name; Type: COMMENT; Schema: public; Owner: owner
--

COMMENT ON COLUMN public.customer.name IS 'As on the */ invoice; it''s shown';


--
-- Name: customer_id_seq; Type: SEQUENCE; Schema: public; Owner: owner
--

CREATE SEQUENCE public.customer_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


ALTER TABLE public.customer_id_seq OWNER TO owner;

--
-- Name: customer_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: owner
--

ALTER SEQUENCE public.customer_id_seq OWNED BY public.customer.id;


--
-- Name: heir; Type: TABLE; Schema: public; Owner: owner
--

CREATE TABLE public.heir (
    b text
)
INHERITS (public.empty);


ALTER TABLE public.heir OWNER TO owner;

--
-- Name: line; Type: TABLE; Schema: public; Owner: owner
--

CREATE TABLE public.line (
    order_id bigint NOT NULL,
    "position" smallint NOT NULL,
    count integer,
    tripled integer GENERATED ALWAYS AS ((count * 3)) STORED,
    CONSTRAINT line_count_check CHECK ((count > 0))
);


ALTER TABLE public.line OWNER TO owner;

--
-- Name: lone; Type: TABLE; Schema: public; Owner: owner
--

CREATE TABLE public.lone (
    only_value text
);


ALTER TABLE public.lone OWNER TO owner;

--
-- Name: times; Type: TABLE; Schema: public; Owner: owner
--

CREATE TABLE public.times (
    id integer NOT NULL,
    day date,
    moment timestamp without time zone,
    clock time without time zone,
    zoned time with time zone,
    span interval
);


ALTER TABLE public.times OWNER TO owner;

--
-- Name: months; Type: VIEW; Schema: public; Owner: owner
--

CREATE VIEW public.months AS
 SELECT to_char((times.day)::timestamp with time zone, 'Month'::text) AS month
   FROM public.times;


ALTER TABLE public.months OWNER TO owner;

--
-- Name: numbers; Type: TABLE; Schema: public; Owner: owner
--

CREATE TABLE public.numbers (
    id integer NOT NULL,
    big bigint,
    price numeric(19,4),
    vast numeric,
    single real,
    wide double precision,
    cash money,
    mask bit(4),
    bits bit varying
);


ALTER TABLE public.numbers OWNER TO owner;

--
-- Name: reading; Type: TABLE; Schema: public; Owner: owner
--

CREATE TABLE public.reading (
    day date NOT NULL,
    value integer
)
PARTITION BY RANGE (day);


ALTER TABLE public.reading OWNER TO owner;

--
-- Name: reading_2023; Type: TABLE; Schema: public; Owner: owner
--

CREATE TABLE public.reading_2023 (
    day date NOT NULL,
    value integer
);


ALTER TABLE public.reading_2023 OWNER TO owner;

--
-- Name: reading_2024; Type: TABLE; Schema: public; Owner: owner
--

CREATE TABLE public.reading_2024 (
    value integer,
    day date NOT NULL
);


ALTER TABLE public.reading_2024 OWNER TO owner;

--
-- Name: spending; Type: VIEW; Schema: public; Owner: owner
--

CREATE VIEW public.spending AS
SELECT
    NULL::character varying(80) AS name,
    NULL::bigint AS orders,
    NULL::text AS label;


ALTER TABLE public.spending OWNER TO owner;

--
-- Name: strings; Type: TABLE; Schema: public; Owner: owner
--

CREATE TABLE public.strings (
    id integer NOT NULL,
    body text,
    code character(5),
    doc json,
    packed jsonb,
    raw bytea,
    counts integer[],
    words text[],
    address inet,
    during int4range,
    two public.pair,
    place point
);


ALTER TABLE public.strings OWNER TO owner;

--
-- Name: tomorrows; Type: VIEW; Schema: public; Owner: owner
--

CREATE VIEW public.tomorrows AS
 SELECT (times.day + 1) AS day
   FROM public.times;


ALTER TABLE public.tomorrows OWNER TO owner;

--
-- Name: reading_2023; Type: TABLE ATTACH; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.reading ATTACH PARTITION public.reading_2023 FOR VALUES FROM ('2023-01-01') TO ('2024-01-01');


--
-- Name: reading_2024; Type: TABLE ATTACH; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.reading ATTACH PARTITION public.reading_2024 FOR VALUES FROM ('2024-01-01') TO ('2025-01-01');


--
-- Name: customer id; Type: DEFAULT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.customer ALTER COLUMN id SET DEFAULT nextval('public.customer_id_seq'::regclass);


--
-- Name: 4242; Type: BLOB; Schema: -; Owner: owner
--

SELECT pg_catalog.lo_create('4242');


ALTER LARGE OBJECT 4242 OWNER TO owner;

--
-- Data for Name: customer; Type: TABLE DATA; Schema: archive; Owner: owner
--

COPY archive.customer (id, name, heir) FROM stdin;
7	Müller	1
\.


--
-- Data for Name: Order; Type: TABLE DATA; Schema: public; Owner: owner
--

COPY public."Order" (id, customer_id, "odd ""name;", balance, uid) FROM stdin;
1	1	a\\b'c	-1	123e4567-e89b-12d3-a456-426614174000
2	2	a\\b'c	-1	\N
\.


--
-- Data for Name: customer; Type: TABLE DATA; Schema: public; Owner: owner
--

COPY public.customer (id, name, email, tier, state, credit, active, note, created) FROM stdin;
1	O'Brien	o@example.com	it's good	open	12.50	t	two\nlines\r\n\ttab	2024-03-01 11:00:00.5+01
2	Győr 東京 😀	\N	new	shut	99999999.99	f	C:\\new\\	2024-07-01 12:00:00+02
3	Xavier	\N	new	\N	\N	\N		2024-07-01 12:00:00+02
\.


--
-- Data for Name: empty; Type: TABLE DATA; Schema: public; Owner: owner
--

COPY public.empty (a) FROM stdin;
\.


--
-- Data for Name: heir; Type: TABLE DATA; Schema: public; Owner: owner
--

COPY public.heir (a, b) FROM stdin;
\.


--
-- Data for Name: line; Type: TABLE DATA; Schema: public; Owner: owner
--

COPY public.line (order_id, "position", count) FROM stdin;
1	1	2
1	2	7
\.


--
-- Data for Name: lone; Type: TABLE DATA; Schema: public; Owner: owner
--

COPY public.lone (only_value) FROM stdin;

\\.
\N
\.


--
-- Data for Name: numbers; Type: TABLE DATA; Schema: public; Owner: owner
--

COPY public.numbers (id, big, price, vast, single, wide, cash, mask, bits) FROM stdin;
1	-9223372036854775808	-0.0001	1.50	1.5	0.30000000000000004	$1,234.50	0101	001
2	9223372036854775807	NaN	12345678901234567890.123456789012345678901	NaN	Infinity	-$1.00	0000	
3	\N	100.0000	NaN	-Infinity	5e-324	\N	\N	\N
\.


--
-- Data for Name: reading_2023; Type: TABLE DATA; Schema: public; Owner: owner
--

COPY public.reading_2023 (day, value) FROM stdin;
2023-05-01	1
\.


--
-- Data for Name: reading_2024; Type: TABLE DATA; Schema: public; Owner: owner
--

COPY public.reading_2024 (value, day) FROM stdin;
2	2024-05-01
\.


--
-- Data for Name: strings; Type: TABLE DATA; Schema: public; Owner: owner
--

COPY public.strings (id, body, code, doc, packed, raw, counts, words, address, during, two, place) FROM stdin;
1	\\N	007  	{"a": "x\\"y",  "n": 1.0}	{"b": [1, null]}	\\x00ff275c220a0d1ac3a9c3	{{1,2},{3,NULL}}	{"a b","c\\"d","e\\\\f",NULL}	192.0.2.1/24	[1,5)	(1,"x y")	(1,2)
2	a\n\\.\n\b\f\v $$ '); -- no /* comment	1e3  	1.0	1.0	\\x	{}	\N	\N	\N	\N	\N
\.


--
-- Data for Name: times; Type: TABLE DATA; Schema: public; Owner: owner
--

COPY public.times (id, day, moment, clock, zoned, span) FROM stdin;
1	2024-02-29	2024-02-29 23:59:59.999999	24:00:00	10:00:00+05:30	1 year 2 days 03:00:00
2	0044-03-15 BC	infinity	\N	10:00:00-08	-00:00:01
\.


--
-- Name: Order_id_seq; Type: SEQUENCE SET; Schema: public; Owner: owner
--

SELECT pg_catalog.setval('public."Order_id_seq"', 2, true);


--
-- Name: customer_id_seq; Type: SEQUENCE SET; Schema: public; Owner: owner
--

SELECT pg_catalog.setval('public.customer_id_seq', 99, true);


--
-- Data for Name: BLOBS; Type: BLOBS; Schema: -; Owner: -
--

BEGIN;

SELECT pg_catalog.lo_open('4242', 131072);
SELECT pg_catalog.lowrite(0, '\x6c61726765');
SELECT pg_catalog.lo_close(0);

COMMIT;

--
-- Name: customer customer_pkey; Type: CONSTRAINT; Schema: archive; Owner: owner
--

ALTER TABLE ONLY archive.customer
    ADD CONSTRAINT customer_pkey PRIMARY KEY (id);


--
-- Name: Order Order_pkey; Type: CONSTRAINT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public."Order"
    ADD CONSTRAINT "Order_pkey" PRIMARY KEY (id);


--
-- Name: customer customer_email_key; Type: CONSTRAINT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.customer
    ADD CONSTRAINT customer_email_key UNIQUE (email);


--
-- Name: customer customer_pkey; Type: CONSTRAINT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.customer
    ADD CONSTRAINT customer_pkey PRIMARY KEY (id);


--
-- Name: line line_pkey; Type: CONSTRAINT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.line
    ADD CONSTRAINT line_pkey PRIMARY KEY (order_id, "position");


--
-- Name: numbers numbers_pkey; Type: CONSTRAINT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.numbers
    ADD CONSTRAINT numbers_pkey PRIMARY KEY (id);


--
-- Name: reading reading_pkey; Type: CONSTRAINT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.reading
    ADD CONSTRAINT reading_pkey PRIMARY KEY (day);


--
-- Name: reading_2023 reading_2023_pkey; Type: CONSTRAINT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.reading_2023
    ADD CONSTRAINT reading_2023_pkey PRIMARY KEY (day);


--
-- Name: reading_2024 reading_2024_pkey; Type: CONSTRAINT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.reading_2024
    ADD CONSTRAINT reading_2024_pkey PRIMARY KEY (day);


--
-- Name: strings strings_pkey; Type: CONSTRAINT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.strings
    ADD CONSTRAINT strings_pkey PRIMARY KEY (id);


--
-- Name: times times_pkey; Type: CONSTRAINT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.times
    ADD CONSTRAINT times_pkey PRIMARY KEY (id);


--
-- Name: by_name; Type: INDEX; Schema: public; Owner: owner
--

CREATE INDEX by_name ON public.customer USING btree (lower((name)::text)) WHERE active;


--
-- Name: by_note; Type: INDEX; Schema: public; Owner: owner
--

CREATE INDEX by_note ON public.customer USING gin (to_tsvector('english'::regconfig, note));


--
-- Name: by_odd; Type: INDEX; Schema: public; Owner: owner
--

CREATE UNIQUE INDEX by_odd ON public."Order" USING btree ("odd ""name;", id DESC);


--
-- Name: by_value; Type: INDEX; Schema: public; Owner: owner
--

CREATE INDEX by_value ON ONLY public.reading USING btree (value);


--
-- Name: reading_2023_value_idx; Type: INDEX; Schema: public; Owner: owner
--

CREATE INDEX reading_2023_value_idx ON public.reading_2023 USING btree (value);


--
-- Name: reading_2024_value_idx; Type: INDEX; Schema: public; Owner: owner
--

CREATE INDEX reading_2024_value_idx ON public.reading_2024 USING btree (value);


--
-- Name: reading_2023_pkey; Type: INDEX ATTACH; Schema: public; Owner: owner
--

ALTER INDEX public.reading_pkey ATTACH PARTITION public.reading_2023_pkey;


--
-- Name: reading_2023_value_idx; Type: INDEX ATTACH; Schema: public; Owner: owner
--

ALTER INDEX public.by_value ATTACH PARTITION public.reading_2023_value_idx;


--
-- Name: reading_2024_pkey; Type: INDEX ATTACH; Schema: public; Owner: owner
--

ALTER INDEX public.reading_pkey ATTACH PARTITION public.reading_2024_pkey;


--
-- Name: reading_2024_value_idx; Type: INDEX ATTACH; Schema: public; Owner: owner
--

ALTER INDEX public.by_value ATTACH PARTITION public.reading_2024_value_idx;


--
-- Name: spending _RETURN; Type: RULE; Schema: public; Owner: owner
--

CREATE OR REPLACE VIEW public.spending AS
 SELECT c.name,
    count(o.id) AS orders,
    (((c.name)::text || '-'::text) || (c.state)::text) AS label
   FROM (public.customer c
     LEFT JOIN public."Order" o ON ((o.customer_id = c.id)))
  GROUP BY c.id;


--
-- Name: lone twice; Type: RULE; Schema: public; Owner: owner
--

CREATE RULE twice AS
    ON DELETE TO public.lone DO ( INSERT INTO public.empty (a)
  VALUES (4);
 INSERT INTO public.empty (a)
  VALUES (5);
);


--
-- Name: Order note_order; Type: TRIGGER; Schema: public; Owner: owner
--

CREATE TRIGGER note_order AFTER INSERT ON public."Order" FOR EACH ROW EXECUTE FUNCTION public.note_order();


--
-- Name: customer customer_heir_fkey; Type: FK CONSTRAINT; Schema: archive; Owner: owner
--

ALTER TABLE ONLY archive.customer
    ADD CONSTRAINT customer_heir_fkey FOREIGN KEY (heir) REFERENCES public.customer(id);


--
-- Name: Order Order_customer_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public."Order"
    ADD CONSTRAINT "Order_customer_id_fkey" FOREIGN KEY (customer_id) REFERENCES public.customer(id) ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED;


--
-- Name: line line_order_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: owner
--

ALTER TABLE ONLY public.line
    ADD CONSTRAINT line_order_id_fkey FOREIGN KEY (order_id) REFERENCES public."Order"(id);


--
-- Name: TABLE customer; Type: ACL; Schema: public; Owner: owner
--

GRANT SELECT ON TABLE public.customer TO PUBLIC;


--
-- PostgreSQL database dump complete
--

\unrestrict F9lIKLprTITdf8VmOIQ0t8de9jNO8kmeXzbTAGbafL2l4b8RpnXxSkla7l8gnZx

