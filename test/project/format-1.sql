-- A project as format 1 was released. Every later release must read it, so it is never changed.
PRAGMA application_id = 1400140385;
PRAGMA user_version = 1;
PRAGMA foreign_keys = OFF;
BEGIN TRANSACTION;
CREATE TABLE array_parts (
        document INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
        array INTEGER NOT NULL,
        start INTEGER NOT NULL,
        encoding TEXT NOT NULL,
        base INTEGER NOT NULL,
        divisor INTEGER NOT NULL,
        checksum INTEGER NOT NULL,
        bytes BLOB NOT NULL,
        PRIMARY KEY (document, array, start)
      );
INSERT INTO "array_parts" VALUES(1,0,0,'u8',2,1,909670387,X'00010203');
INSERT INTO "array_parts" VALUES(2,0,0,'f64',0,1,1909623410,X'0000000000000000182D4454FB210940182D4454FB211940D221337F7CD92240182D4454FB2129405E3855297A6A2F40D221337F7CD9324075A7BBE9BBFD3540');
INSERT INTO "array_parts" VALUES(3,0,0,'u8',0,10,3813360428,X'00FF324B');
INSERT INTO "array_parts" VALUES(11,0,0,'u8',0,1,3869228888,X'00010001');
CREATE TABLE columns (document INTEGER PRIMARY KEY REFERENCES documents, name TEXT NOT NULL);
INSERT INTO "columns" VALUES(3,'x');
INSERT INTO "columns" VALUES(4,'county');
CREATE TABLE designs (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        listing INTEGER NOT NULL REFERENCES documents,
        columns INTEGER NOT NULL REFERENCES documents,
        document INTEGER NOT NULL REFERENCES documents
      );
INSERT INTO "designs" VALUES(1,9,10,11);
CREATE TABLE documents (id INTEGER PRIMARY KEY AUTOINCREMENT, checksum INTEGER NOT NULL, json TEXT NOT NULL);
INSERT INTO "documents" VALUES(1,2756432026,'{"name":"Fields","source":{"file":"fields.dbf","rowWord":"record","rows":{"$array":0,"type":"Uint32Array","length":4}},"ids":["000","001","002","003"],"idColumn":"key","notes":[{"level":"info","text":"A note."}]}');
INSERT INTO "documents" VALUES(2,705955417,'{"centroids":{"$array":0,"type":"Float64Array","length":8}}');
INSERT INTO "documents" VALUES(3,3555605834,'{"kind":"number","name":"x","values":{"$array":0,"type":"Float64Array","length":4},"badCells":{"$map":[[1],["n/a"]]}}');
INSERT INTO "documents" VALUES(4,1398403971,'{"kind":"text","name":"county","values":["","Doña Ana","","Doña Ana"]}');
INSERT INTO "documents" VALUES(5,1010348226,'[3,4]');
INSERT INTO "documents" VALUES(6,108806422,'{"extended":false}');
INSERT INTO "documents" VALUES(7,587337435,'{"strata":2}');
INSERT INTO "documents" VALUES(8,1803498827,'{}');
INSERT INTO "documents" VALUES(9,50167254,'{"name":"First","createdAt":"2026-12-21T06:42:08.830Z","method":"auto","strata":2,"sampleSize":4,"objective":0,"targets":0,"targetsMet":0,"stopped":false}');
INSERT INTO "documents" VALUES(10,3194496787,'[3,4]');
INSERT INTO "documents" VALUES(11,2361511335,'{"settings":{"frame":{"path":"frame.csv"},"variables":[{"column":"x","penalty":1000,"weight":1,"varianceScale":1}],"evaluate":[],"norm":2,"replacement":false,"seed":1,"method":{"name":"auto"},"allocation":"optimal","minSample":2,"responseRate":1,"spatialPenalty":0,"forecast":false},"assignment":{"$array":0,"type":"Int32Array","length":4},"strata":[{"name":"1","label":"","units":2,"sampled":2,"means":{},"varianceShares":{}},{"name":"2","label":"","units":2,"sampled":2,"means":{},"varianceShares":{}}],"sampleSize":4,"objective":0,"hardTargetsMet":true,"excludedUnits":0,"variables":[],"evaluation":[],"crops":[],"notes":[],"searchSeconds":0,"stopped":false,"trace":[]}');
INSERT INTO "documents" VALUES(12,1976985368,'{"method":"srs","seed":1,"replicates":1,"years":1,"units":[0,2,1,3],"replicateOf":[1,1,1,1],"successors":[],"reservesPerStratum":0,"reserves":[],"notes":[]}');
CREATE TABLE properties (key TEXT PRIMARY KEY, document INTEGER NOT NULL REFERENCES documents) WITHOUT ROWID;
INSERT INTO "properties" VALUES('columns',5);
INSERT INTO "properties" VALUES('draft',7);
INSERT INTO "properties" VALUES('geometry',2);
INSERT INTO "properties" VALUES('origin',6);
INSERT INTO "properties" VALUES('units',1);
INSERT INTO "properties" VALUES('view',8);
CREATE TABLE samples (
        design INTEGER PRIMARY KEY REFERENCES designs ON DELETE CASCADE,
        document INTEGER NOT NULL REFERENCES documents
      );
INSERT INTO "samples" VALUES(1,12);
CREATE TABLE seal (id INTEGER PRIMARY KEY, checksum INTEGER NOT NULL);
INSERT INTO "seal" VALUES(1,905993968);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('documents',12);
INSERT INTO "sqlite_sequence" VALUES('designs',1);
COMMIT;
