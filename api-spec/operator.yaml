openapi: 3.0.1
info:
  description: "How an organization's own people work with its participant: trust\
    \ peers, upload datasets, train a model with other organizations, and predict\
    \ with it. Every error is an RFC 9457 problem document. An unknown field or parameter\
    \ is a 400."
  title: Entente operator API
  version: "1"
servers:
- description: The participant that serves this document.
  url: /
security:
- token: []
tags:
- description: Who may call this API.
  name: Access
- description: "Who did what, and when. The log is append-only and hash-chained."
  name: Audit
- description: "This site's rows. They go in, and no route gives them out."
  name: Datasets
- description: This participant's card and key.
  name: Identity
- description: "What sessions leave behind: read, judge, use and export it."
  name: Models
- description: What sites show each other of their datasets before any session.
  name: Offers
- description: The other participants that this one trusts.
  name: Peers
- description: "What this site allows, and what its datasets have left of their privacy\
    \ budgets."
  name: Policy
- description: "Propose, approve and follow training sessions."
  name: Sessions
paths:
  /api/v1/algorithms:
    get:
      description: "Each with its parameters and what it discloses, by name."
      operationId: listAlgorithms
      parameters:
      - description: The most items to return.
        example: 100
        in: query
        name: pageSize
        required: false
        schema:
          type: integer
          format: int32
          default: 100
          maximum: 1000
          minimum: 1
      - description: The nextPageToken of the page before.
        in: query
        name: pageToken
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageAlgorithm"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: List the methods
      tags:
      - Sessions
  /api/v1/audit:
    get:
      description: Newest first. A filter matches its whole field.
      operationId: listAuditEntries
      parameters:
      - description: Only what this actor did.
        example: token:admin
        in: query
        name: actor
        required: false
        schema:
          type: string
          nullable: true
      - description: Only this action.
        example: token.create
        in: query
        name: action
        required: false
        schema:
          type: string
          nullable: true
      - description: Only what was done to this.
        example: prometheus
        in: query
        name: subject
        required: false
        schema:
          type: string
          nullable: true
      - description: The most items to return.
        example: 100
        in: query
        name: pageSize
        required: false
        schema:
          type: integer
          format: int32
          default: 100
          maximum: 1000
          minimum: 1
      - description: The nextPageToken of the page before.
        in: query
        name: pageToken
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageAuditEntry"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Read the audit log
      tags:
      - Audit
  /api/v1/audit/export:
    get:
      description: '`entente verify-audit FILE` checks the file anywhere.'
      operationId: exportAuditLog
      responses:
        "200":
          content:
            application/x-ndjson:
              schema:
                type: string
                format: binary
          description: "JSON Lines: a header with the format and the head, then each\
            \ entry from the first on."
        default:
          $ref: "#/components/responses/Problem"
      summary: Export the audit log
      tags:
      - Audit
  /api/v1/audit/verification:
    get:
      description: Finds entries that were changed or removed.
      operationId: verifyAuditLog
      parameters:
      - description: The head that an earlier check gave.
        example: 42:5d0c1b6f0e6f4a7c9a3e8b2d7c41f09e6b5a48d3c2e1f07a9b8c6d5e4f3a2b10
        in: query
        name: head
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AuditVerification"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Check the audit log
      tags:
      - Audit
  /api/v1/datasets:
    get:
      description: By name.
      operationId: listDatasets
      parameters:
      - description: The most items to return.
        example: 100
        in: query
        name: pageSize
        required: false
        schema:
          type: integer
          format: int32
          default: 100
          maximum: 1000
          minimum: 1
      - description: The nextPageToken of the page before.
        in: query
        name: pageToken
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageDataset"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: List the datasets
      tags:
      - Datasets
  /api/v1/datasets/{name}:
    delete:
      description: "Removes its rows, the older versions that sessions hold, their\
        \ checkpoints, and any model that holds rows. Sessions that still use it fail."
      operationId: deleteDataset
      parameters:
      - description: The dataset's name at this site.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Erasure"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Erase a dataset
      tags:
      - Datasets
    get:
      description: "Its columns, and each guess made in reading it."
      operationId: getDataset
      parameters:
      - description: The dataset's name at this site.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Describe a dataset
      tags:
      - Datasets
    put:
      description: "Stores the file under this name, in place of any rows that were\
        \ there. A session that is running keeps the rows it started with, unless\
        \ it is online. A file that is refused changes nothing."
      operationId: putDataset
      parameters:
      - description: The dataset's name at this site.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: Peers whose sessions need no approval. Each upload sets them
          anew.
        example: "zurich,budapest"
        in: query
        name: autoApprove
        required: false
        schema:
          type: string
          nullable: true
      - description: "The file's format: csv, libsvm, json, xlsx, xls, parquet, sas\
          \ or spss."
        example: csv
        in: query
        name: format
        required: false
        schema:
          type: string
          nullable: true
      - description: The text's encoding.
        example: windows-1250
        in: query
        name: encoding
        required: false
        schema:
          type: string
          nullable: true
      - description: "comma, semicolon, tab, pipe, space, or a punctuation mark."
        example: semicolon
        in: query
        name: separator
        required: false
        schema:
          type: string
          nullable: true
      - description: "What encloses a cell: double, single or none."
        example: double
        in: query
        name: quote
        required: false
        schema:
          type: string
          nullable: true
      - description: "The decimal mark: point or comma."
        example: comma
        in: query
        name: decimal
        required: false
        schema:
          type: string
          nullable: true
      - description: "How to read 01/02/2024: dmy or mdy."
        example: dmy
        in: query
        name: dateOrder
        required: false
        schema:
          type: string
          nullable: true
      - description: "Whether the first row names the columns: true or false."
        example: true
        in: query
        name: header
        required: false
        schema:
          type: string
          nullable: true
      - description: The number of lines above the table.
        example: 2
        in: query
        name: skip
        required: false
        schema:
          type: string
          nullable: true
      - description: "The number of rows to drop from the end, up to 10."
        example: 1
        in: query
        name: footer
        required: false
        schema:
          type: string
          nullable: true
      - description: The name of a workbook's sheet.
        example: Patients
        in: query
        name: sheet
        required: false
        schema:
          type: string
          nullable: true
      - description: "Names for all the columns, in place of the file's."
        example: "age,sex,disease"
        in: query
        name: columns
        required: false
        schema:
          type: string
          nullable: true
      - description: More spellings of a missing value.
        example: "-999,refused"
        in: query
        name: missing
        required: false
        schema:
          type: string
          nullable: true
      - description: Usual spellings of a missing value that are values here.
        example: NA
        in: query
        name: notMissing
        required: false
        schema:
          type: string
          nullable: true
      - description: Units to drop from beside numbers.
        example: "kg,mmHg"
        in: query
        name: units
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to read as text whatever they hold, or *."
        example: zip
        in: query
        name: text
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to train on though they look like identifiers or free\
          \ text, or *."
        example: ticket
        in: query
        name: keep
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to read as amounts though they look like codes or dates,\
          \ or *."
        example: ward_code
        in: query
        name: numbers
        required: false
        schema:
          type: string
          nullable: true
      requestBody:
        content:
          application/octet-stream:
            examples:
              CSV:
                description: CSV
                value: |
                  age,chol,disease
                  63,233,no
                  67,286,yes
              JSON Lines:
                description: JSON Lines
                value: |
                  {"age": 63, "disease": "no"}
                  {"age": 67, "disease": "yes"}
            schema:
              type: string
              format: binary
        description: "CSV, LIBSVM, JSON rows, Excel, Parquet, SAS or SPSS, plain,\
          \ gzipped or zipped: the body itself, whatever its Content-Type, or the\
          \ one file of a multipart form."
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Upload a dataset
      tags:
      - Datasets
  /api/v1/datasets/{name}/auto-approve:
    put:
      description: "Replaces the list, and leaves the rows as they are."
      operationId: putAutoApproval
      parameters:
      - description: The dataset's name at this site.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AutoApproval"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Change who needs no approval
      tags:
      - Datasets
  /api/v1/datasets/{name}/lake:
    put:
      description: "Spark reads every file once, as an upload would be read, and this\
        \ site stores the list of files and no row. Put it again when the files change.\
        \ Erasing it never deletes them."
      operationId: putDatasetFromLake
      parameters:
      - description: The dataset's name at this site.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: Peers whose sessions need no approval. Each upload sets them
          anew.
        example: "zurich,budapest"
        in: query
        name: autoApprove
        required: false
        schema:
          type: string
          nullable: true
      - description: "The file's format: csv, libsvm, json, xlsx, xls, parquet, sas\
          \ or spss."
        example: csv
        in: query
        name: format
        required: false
        schema:
          type: string
          nullable: true
      - description: The text's encoding.
        example: windows-1250
        in: query
        name: encoding
        required: false
        schema:
          type: string
          nullable: true
      - description: "comma, semicolon, tab, pipe, space, or a punctuation mark."
        example: semicolon
        in: query
        name: separator
        required: false
        schema:
          type: string
          nullable: true
      - description: "What encloses a cell: double, single or none."
        example: double
        in: query
        name: quote
        required: false
        schema:
          type: string
          nullable: true
      - description: "The decimal mark: point or comma."
        example: comma
        in: query
        name: decimal
        required: false
        schema:
          type: string
          nullable: true
      - description: "How to read 01/02/2024: dmy or mdy."
        example: dmy
        in: query
        name: dateOrder
        required: false
        schema:
          type: string
          nullable: true
      - description: "Whether the first row names the columns: true or false."
        example: true
        in: query
        name: header
        required: false
        schema:
          type: string
          nullable: true
      - description: The number of lines above the table.
        example: 2
        in: query
        name: skip
        required: false
        schema:
          type: string
          nullable: true
      - description: "The number of rows to drop from the end, up to 10."
        example: 1
        in: query
        name: footer
        required: false
        schema:
          type: string
          nullable: true
      - description: The name of a workbook's sheet.
        example: Patients
        in: query
        name: sheet
        required: false
        schema:
          type: string
          nullable: true
      - description: "Names for all the columns, in place of the file's."
        example: "age,sex,disease"
        in: query
        name: columns
        required: false
        schema:
          type: string
          nullable: true
      - description: More spellings of a missing value.
        example: "-999,refused"
        in: query
        name: missing
        required: false
        schema:
          type: string
          nullable: true
      - description: Usual spellings of a missing value that are values here.
        example: NA
        in: query
        name: notMissing
        required: false
        schema:
          type: string
          nullable: true
      - description: Units to drop from beside numbers.
        example: "kg,mmHg"
        in: query
        name: units
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to read as text whatever they hold, or *."
        example: zip
        in: query
        name: text
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to train on though they look like identifiers or free\
          \ text, or *."
        example: ticket
        in: query
        name: keep
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to read as amounts though they look like codes or dates,\
          \ or *."
        example: ward_code
        in: query
        name: numbers
        required: false
        schema:
          type: string
          nullable: true
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LakeFolder"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Make a dataset of a folder in a lake
      tags:
      - Datasets
  /api/v1/datasets/{name}/ledger:
    get:
      description: The ledger stays with the name when the rows are replaced or deleted.
      operationId: getLedger
      parameters:
      - description: The dataset's name. It need not have been uploaded yet.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PrivacyLedger"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Show a dataset's privacy ledger
      tags:
      - Policy
  /api/v1/datasets/{name}/offer:
    get:
      description: "Without one, the list of peers is empty."
      operationId: getOffer
      parameters:
      - description: The dataset's name.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DatasetOffer"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Show a dataset's offer
      tags:
      - Offers
    put:
      description: "Shows them its name, and its columns' names and types, but no\
        \ row or count. It approves nothing, and replaces any earlier offer."
      operationId: putOffer
      parameters:
      - description: The dataset's name.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DatasetOffer"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DatasetOffer"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Offer a dataset to peers
      tags:
      - Offers
  /api/v1/datasets/{name}/policy:
    get:
      description: A dataset without rules of its own has the site's.
      operationId: getDatasetPolicy
      parameters:
      - description: The dataset's name. It need not have been uploaded yet.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DatasetPolicy"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Show a dataset's policy
      tags:
      - Policy
    put:
      description: "Replaces the dataset's own rules, which can only tighten the site's.\
        \ They stay with the name when the rows are replaced or deleted."
      operationId: setDatasetPolicy
      parameters:
      - description: The dataset's name. It need not have been uploaded yet.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Rules"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DatasetPolicy"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Set a dataset's policy
      tags:
      - Policy
  /api/v1/datasets/{name}/query:
    put:
      description: "Runs the query once and stores its result as an upload would be.\
        \ Of the read options, only decimal, dateOrder, missing, notMissing, units,\
        \ text, numbers and keep apply."
      operationId: putDatasetFromQuery
      parameters:
      - description: The dataset's name at this site.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: Peers whose sessions need no approval. Each upload sets them
          anew.
        example: "zurich,budapest"
        in: query
        name: autoApprove
        required: false
        schema:
          type: string
          nullable: true
      - description: "The file's format: csv, libsvm, json, xlsx, xls, parquet, sas\
          \ or spss."
        example: csv
        in: query
        name: format
        required: false
        schema:
          type: string
          nullable: true
      - description: The text's encoding.
        example: windows-1250
        in: query
        name: encoding
        required: false
        schema:
          type: string
          nullable: true
      - description: "comma, semicolon, tab, pipe, space, or a punctuation mark."
        example: semicolon
        in: query
        name: separator
        required: false
        schema:
          type: string
          nullable: true
      - description: "What encloses a cell: double, single or none."
        example: double
        in: query
        name: quote
        required: false
        schema:
          type: string
          nullable: true
      - description: "The decimal mark: point or comma."
        example: comma
        in: query
        name: decimal
        required: false
        schema:
          type: string
          nullable: true
      - description: "How to read 01/02/2024: dmy or mdy."
        example: dmy
        in: query
        name: dateOrder
        required: false
        schema:
          type: string
          nullable: true
      - description: "Whether the first row names the columns: true or false."
        example: true
        in: query
        name: header
        required: false
        schema:
          type: string
          nullable: true
      - description: The number of lines above the table.
        example: 2
        in: query
        name: skip
        required: false
        schema:
          type: string
          nullable: true
      - description: "The number of rows to drop from the end, up to 10."
        example: 1
        in: query
        name: footer
        required: false
        schema:
          type: string
          nullable: true
      - description: The name of a workbook's sheet.
        example: Patients
        in: query
        name: sheet
        required: false
        schema:
          type: string
          nullable: true
      - description: "Names for all the columns, in place of the file's."
        example: "age,sex,disease"
        in: query
        name: columns
        required: false
        schema:
          type: string
          nullable: true
      - description: More spellings of a missing value.
        example: "-999,refused"
        in: query
        name: missing
        required: false
        schema:
          type: string
          nullable: true
      - description: Usual spellings of a missing value that are values here.
        example: NA
        in: query
        name: notMissing
        required: false
        schema:
          type: string
          nullable: true
      - description: Units to drop from beside numbers.
        example: "kg,mmHg"
        in: query
        name: units
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to read as text whatever they hold, or *."
        example: zip
        in: query
        name: text
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to train on though they look like identifiers or free\
          \ text, or *."
        example: ticket
        in: query
        name: keep
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to read as amounts though they look like codes or dates,\
          \ or *."
        example: ward_code
        in: query
        name: numbers
        required: false
        schema:
          type: string
          nullable: true
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SqlQuery"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dataset"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Fill a dataset from a database
      tags:
      - Datasets
  /api/v1/datasets/{name}/rows:
    get:
      description: "Oldest first, without their rows."
      operationId: listBatches
      parameters:
      - description: The dataset's name at this site.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: The most items to return.
        example: 100
        in: query
        name: pageSize
        required: false
        schema:
          type: integer
          format: int32
          default: 100
          maximum: 1000
          minimum: 1
      - description: The nextPageToken of the page before.
        in: query
        name: pageToken
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageBatch"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: List a dataset's batches
      tags:
      - Datasets
    post:
      description: "It must have the dataset's columns, in any order and format. The\
        \ upload's options about values apply to it too, unless they are given again."
      operationId: appendBatch
      parameters:
      - description: The dataset's name at this site.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: "The file's format: csv, libsvm, json, xlsx, xls, parquet, sas\
          \ or spss."
        example: csv
        in: query
        name: format
        required: false
        schema:
          type: string
          nullable: true
      - description: The text's encoding.
        example: windows-1250
        in: query
        name: encoding
        required: false
        schema:
          type: string
          nullable: true
      - description: "comma, semicolon, tab, pipe, space, or a punctuation mark."
        example: semicolon
        in: query
        name: separator
        required: false
        schema:
          type: string
          nullable: true
      - description: "What encloses a cell: double, single or none."
        example: double
        in: query
        name: quote
        required: false
        schema:
          type: string
          nullable: true
      - description: "The decimal mark: point or comma."
        example: comma
        in: query
        name: decimal
        required: false
        schema:
          type: string
          nullable: true
      - description: "How to read 01/02/2024: dmy or mdy."
        example: dmy
        in: query
        name: dateOrder
        required: false
        schema:
          type: string
          nullable: true
      - description: "Whether the first row names the columns: true or false."
        example: true
        in: query
        name: header
        required: false
        schema:
          type: string
          nullable: true
      - description: The number of lines above the table.
        example: 2
        in: query
        name: skip
        required: false
        schema:
          type: string
          nullable: true
      - description: "The number of rows to drop from the end, up to 10."
        example: 1
        in: query
        name: footer
        required: false
        schema:
          type: string
          nullable: true
      - description: The name of a workbook's sheet.
        example: Patients
        in: query
        name: sheet
        required: false
        schema:
          type: string
          nullable: true
      - description: "Names for all the columns, in place of the file's."
        example: "age,sex,disease"
        in: query
        name: columns
        required: false
        schema:
          type: string
          nullable: true
      - description: More spellings of a missing value.
        example: "-999,refused"
        in: query
        name: missing
        required: false
        schema:
          type: string
          nullable: true
      - description: Usual spellings of a missing value that are values here.
        example: NA
        in: query
        name: notMissing
        required: false
        schema:
          type: string
          nullable: true
      - description: Units to drop from beside numbers.
        example: "kg,mmHg"
        in: query
        name: units
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to read as text whatever they hold, or *."
        example: zip
        in: query
        name: text
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to train on though they look like identifiers or free\
          \ text, or *."
        example: ticket
        in: query
        name: keep
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to read as amounts though they look like codes or dates,\
          \ or *."
        example: ward_code
        in: query
        name: numbers
        required: false
        schema:
          type: string
          nullable: true
      - description: "A repeat with the same key, within a day, gets the first answer\
          \ and creates nothing."
        example: 7b0f6c1e-0b5e-4a53-9d0c-3f1a2b4c5d6e
        in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          minLength: 1
      requestBody:
        content:
          application/octet-stream:
            examples:
              CSV:
                description: CSV
                value: |
                  age,chol,disease
                  63,233,no
                  67,286,yes
              JSON Lines:
                description: JSON Lines
                value: |
                  {"age": 63, "disease": "no"}
                  {"age": 67, "disease": "yes"}
            schema:
              type: string
              format: binary
        description: "CSV, LIBSVM, JSON rows, Excel, Parquet, SAS or SPSS, plain,\
          \ gzipped or zipped: the body itself, whatever its Content-Type, or the\
          \ one file of a multipart form."
        required: true
      responses:
        "201":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Batch"
          description: Created
        default:
          $ref: "#/components/responses/Problem"
      summary: Append a batch
      tags:
      - Datasets
  /api/v1/datasets/{name}/rows/{id}:
    delete:
      description: Online sessions go on without its rows. Its file goes when no session
        holds it.
      operationId: deleteBatch
      parameters:
      - description: The dataset's name at this site.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: The batch's id.
        example: 7b0f6c1e-52a4-4d0e-9a57-3f1c2d8e6b90
        in: path
        name: id
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
      summary: Delete a batch
      tags:
      - Datasets
    get:
      description: "Its size, and each guess made in reading it."
      operationId: getBatch
      parameters:
      - description: The dataset's name at this site.
        example: heart
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: The batch's id.
        example: 7b0f6c1e-52a4-4d0e-9a57-3f1c2d8e6b90
        in: path
        name: id
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Batch"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Describe a batch
      tags:
      - Datasets
  /api/v1/identity:
    get:
      description: "Give it to each other organization, which posts it unchanged to\
        \ its own /peers. The header Entente-Version names the release that runs here."
      operationId: getIdentity
      parameters:
      - description: Whether to put the version on the card too. Release 0.1 refuses
          such a card.
        example: true
        in: query
        name: version
        required: false
        schema:
          type: boolean
          default: false
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Card"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Show this participant's card
      tags:
      - Identity
  /api/v1/identity/rotate:
    post:
      description: "The old key endorses the new one and is erased. Peers follow by\
        \ themselves, also those that are offline now, and sessions go on. Answers\
        \ with the new card. Take a backup afterwards."
      operationId: rotateKey
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Card"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Replace the key
      tags:
      - Identity
  /api/v1/me:
    get:
      description: The name and roles that the token of this request carries. It needs
        no role.
      operationId: getCaller
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Caller"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Who am I?
      tags:
      - Access
  /api/v1/models:
    get:
      description: Newest first. A model trained alone is not listed.
      operationId: listModels
      parameters:
      - description: Only this session's models.
        in: query
        name: session
        required: false
        schema:
          type: string
          nullable: true
      - description: The most items to return.
        example: 100
        in: query
        name: pageSize
        required: false
        schema:
          type: integer
          format: int32
          default: 100
          maximum: 1000
          minimum: 1
      - description: The nextPageToken of the page before.
        in: query
        name: pageToken
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageModelSummary"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: List the models
      tags:
      - Models
    post:
      description: "From another participant's JSON export. It keeps its sha256, and\
        \ gets an id of its own."
      operationId: importModel
      parameters:
      - description: "A repeat with the same key, within a day, gets the first answer\
          \ and creates nothing."
        example: 7b0f6c1e-0b5e-4a53-9d0c-3f1a2b4c5d6e
        in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          minLength: 1
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ModelExport"
        description: The exported file.
        required: true
      responses:
        "201":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelSummary"
          description: Created
        default:
          $ref: "#/components/responses/Problem"
      summary: Import a model
      tags:
      - Models
  /api/v1/models/{id}:
    delete:
      description: "At this site only, together with the model trained alone beside\
        \ it."
      operationId: deleteModel
      parameters:
      - description: "The model's id, as in a session's result."
        example: 0f8fad5b-d9cb-369f-a165-70867728950e
        in: path
        name: id
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
      summary: Delete a model
      tags:
      - Models
    get:
      description: "Its features, weights, provenance and metrics."
      operationId: getModel
      parameters:
      - description: "The model's id, as in a session's result."
        example: 0f8fad5b-d9cb-369f-a165-70867728950e
        in: path
        name: id
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Model"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Show a model
      tags:
      - Models
  /api/v1/models/{id}/card:
    get:
      description: "Members, rows, spec, gap, metrics and largest weights."
      operationId: getModelCard
      parameters:
      - description: "The model's id, as in a session's result."
        example: 0f8fad5b-d9cb-369f-a165-70867728950e
        in: path
        name: id
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelCard"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Show a model's card
      tags:
      - Models
  /api/v1/models/{id}/evaluate:
    post:
      description: "Nothing is sent to a peer. The call is audited, since metrics\
        \ tell of the rows."
      operationId: evaluateModel
      parameters:
      - description: "The model's id, as in a session's result."
        example: 0f8fad5b-d9cb-369f-a165-70867728950e
        in: path
        name: id
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/EvaluationRequest"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EvaluationResult"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Evaluate a model on a dataset
      tags:
      - Models
  /api/v1/models/{id}/export:
    get:
      description: "As JSON for another participant, as ONNX that takes raw columns,\
        \ in LIBLINEAR's format, or as a card in Markdown. Every export, and every\
        \ refusal of one, is audited."
      operationId: exportModel
      parameters:
      - description: "The model's id, as in a session's result."
        example: 0f8fad5b-d9cb-369f-a165-70867728950e
        in: path
        name: id
        required: true
        schema:
          type: string
      - description: The file's format.
        in: query
        name: format
        required: false
        schema:
          type: string
          default: json
          enum:
          - json
          - onnx
          - liblinear
          - card
      - description: "liblinear: added to every LIBSVM index, for a model that uses\
          \ index 0."
        example: 0
        in: query
        name: indexOffset
        required: false
        schema:
          type: integer
          format: int32
          default: 0
      responses:
        "200":
          content:
            '*/*':
              schema:
                type: string
                format: binary
            application/json:
              schema:
                $ref: "#/components/schemas/ModelExport"
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
          description: The file.
        default:
          $ref: "#/components/responses/Problem"
      summary: Export a model
      tags:
      - Models
  /api/v1/models/{id}/predict:
    post:
      description: "Takes a file or JSON rows in raw units, read like a dataset, with\
        \ columns matched by name. The answer is streamed, as JSON or, with Accept:\
        \ text/csv, as CSV."
      operationId: predict
      parameters:
      - description: "The model's id, as in a session's result."
        example: 0f8fad5b-d9cb-369f-a165-70867728950e
        in: path
        name: id
        required: true
        schema:
          type: string
      - description: The probability from which the positive class is the label.
        example: 0.1
        in: query
        name: threshold
        required: false
        schema:
          type: number
          format: double
          nullable: true
      - description: A column to copy to each prediction.
        example: patient
        in: query
        name: id
        required: false
        schema:
          type: string
          nullable: true
      - description: "The file's format: csv, libsvm, json, xlsx, xls, parquet, sas\
          \ or spss."
        example: csv
        in: query
        name: format
        required: false
        schema:
          type: string
          nullable: true
      - description: The text's encoding.
        example: windows-1250
        in: query
        name: encoding
        required: false
        schema:
          type: string
          nullable: true
      - description: "comma, semicolon, tab, pipe, space, or a punctuation mark."
        example: semicolon
        in: query
        name: separator
        required: false
        schema:
          type: string
          nullable: true
      - description: "What encloses a cell: double, single or none."
        example: double
        in: query
        name: quote
        required: false
        schema:
          type: string
          nullable: true
      - description: "The decimal mark: point or comma."
        example: comma
        in: query
        name: decimal
        required: false
        schema:
          type: string
          nullable: true
      - description: "How to read 01/02/2024: dmy or mdy."
        example: dmy
        in: query
        name: dateOrder
        required: false
        schema:
          type: string
          nullable: true
      - description: "Whether the first row names the columns: true or false."
        example: true
        in: query
        name: header
        required: false
        schema:
          type: string
          nullable: true
      - description: The number of lines above the table.
        example: 2
        in: query
        name: skip
        required: false
        schema:
          type: string
          nullable: true
      - description: "The number of rows to drop from the end, up to 10."
        example: 1
        in: query
        name: footer
        required: false
        schema:
          type: string
          nullable: true
      - description: The name of a workbook's sheet.
        example: Patients
        in: query
        name: sheet
        required: false
        schema:
          type: string
          nullable: true
      - description: "Names for all the columns, in place of the file's."
        example: "age,sex,disease"
        in: query
        name: columns
        required: false
        schema:
          type: string
          nullable: true
      - description: More spellings of a missing value.
        example: "-999,refused"
        in: query
        name: missing
        required: false
        schema:
          type: string
          nullable: true
      - description: Usual spellings of a missing value that are values here.
        example: NA
        in: query
        name: notMissing
        required: false
        schema:
          type: string
          nullable: true
      - description: Units to drop from beside numbers.
        example: "kg,mmHg"
        in: query
        name: units
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to read as text whatever they hold, or *."
        example: zip
        in: query
        name: text
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to train on though they look like identifiers or free\
          \ text, or *."
        example: ticket
        in: query
        name: keep
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to read as amounts though they look like codes or dates,\
          \ or *."
        example: ward_code
        in: query
        name: numbers
        required: false
        schema:
          type: string
          nullable: true
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PredictionRequest"
          application/octet-stream:
            schema:
              type: string
              format: binary
        description: "JSON rows, or a file in any format that a dataset takes, whatever\
          \ its Content-Type."
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Predictions"
            text/csv:
              example: |
                label,score
                yes,0.83
              schema:
                type: string
          description: The predictions.
        default:
          $ref: "#/components/responses/Problem"
      summary: Predict
      tags:
      - Models
  /api/v1/models/{id}/predict/file:
    post:
      description: "The same as predict, for a generated client that has a file to\
        \ send."
      operationId: predictFile
      parameters:
      - description: "The model's id, as in a session's result."
        example: 0f8fad5b-d9cb-369f-a165-70867728950e
        in: path
        name: id
        required: true
        schema:
          type: string
      - description: The probability from which the positive class is the label.
        example: 0.1
        in: query
        name: threshold
        required: false
        schema:
          type: number
          format: double
          nullable: true
      - description: A column to copy to each prediction.
        example: patient
        in: query
        name: id
        required: false
        schema:
          type: string
          nullable: true
      - description: "The file's format: csv, libsvm, json, xlsx, xls, parquet, sas\
          \ or spss."
        example: csv
        in: query
        name: format
        required: false
        schema:
          type: string
          nullable: true
      - description: The text's encoding.
        example: windows-1250
        in: query
        name: encoding
        required: false
        schema:
          type: string
          nullable: true
      - description: "comma, semicolon, tab, pipe, space, or a punctuation mark."
        example: semicolon
        in: query
        name: separator
        required: false
        schema:
          type: string
          nullable: true
      - description: "What encloses a cell: double, single or none."
        example: double
        in: query
        name: quote
        required: false
        schema:
          type: string
          nullable: true
      - description: "The decimal mark: point or comma."
        example: comma
        in: query
        name: decimal
        required: false
        schema:
          type: string
          nullable: true
      - description: "How to read 01/02/2024: dmy or mdy."
        example: dmy
        in: query
        name: dateOrder
        required: false
        schema:
          type: string
          nullable: true
      - description: "Whether the first row names the columns: true or false."
        example: true
        in: query
        name: header
        required: false
        schema:
          type: string
          nullable: true
      - description: The number of lines above the table.
        example: 2
        in: query
        name: skip
        required: false
        schema:
          type: string
          nullable: true
      - description: "The number of rows to drop from the end, up to 10."
        example: 1
        in: query
        name: footer
        required: false
        schema:
          type: string
          nullable: true
      - description: The name of a workbook's sheet.
        example: Patients
        in: query
        name: sheet
        required: false
        schema:
          type: string
          nullable: true
      - description: "Names for all the columns, in place of the file's."
        example: "age,sex,disease"
        in: query
        name: columns
        required: false
        schema:
          type: string
          nullable: true
      - description: More spellings of a missing value.
        example: "-999,refused"
        in: query
        name: missing
        required: false
        schema:
          type: string
          nullable: true
      - description: Usual spellings of a missing value that are values here.
        example: NA
        in: query
        name: notMissing
        required: false
        schema:
          type: string
          nullable: true
      - description: Units to drop from beside numbers.
        example: "kg,mmHg"
        in: query
        name: units
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to read as text whatever they hold, or *."
        example: zip
        in: query
        name: text
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to train on though they look like identifiers or free\
          \ text, or *."
        example: ticket
        in: query
        name: keep
        required: false
        schema:
          type: string
          nullable: true
      - description: "Columns to read as amounts though they look like codes or dates,\
          \ or *."
        example: ward_code
        in: query
        name: numbers
        required: false
        schema:
          type: string
          nullable: true
      requestBody:
        content:
          application/octet-stream:
            examples:
              CSV:
                description: CSV
                value: |
                  age,chol,disease
                  63,233,no
                  67,286,yes
              JSON Lines:
                description: JSON Lines
                value: |
                  {"age": 63, "disease": "no"}
                  {"age": 67, "disease": "yes"}
            schema:
              type: string
              format: binary
        description: "CSV, LIBSVM, JSON rows, Excel, Parquet, SAS or SPSS, plain,\
          \ gzipped or zipped: the body itself, whatever its Content-Type, or the\
          \ one file of a multipart form."
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Predictions"
            text/csv:
              schema:
                type: string
          description: The predictions.
        default:
          $ref: "#/components/responses/Problem"
      summary: Predict from a file
      tags:
      - Models
  /api/v1/peers:
    get:
      description: "By name, with the state of each link as last seen."
      operationId: listPeers
      parameters:
      - description: The most items to return.
        example: 100
        in: query
        name: pageSize
        required: false
        schema:
          type: integer
          format: int32
          default: 100
          maximum: 1000
          minimum: 1
      - description: The nextPageToken of the page before.
        in: query
        name: pageToken
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PagePeer"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: List the peers
      tags:
      - Peers
    post:
      description: "Takes effect at once, and the peer need not be running. A card\
        \ for a known name and key changes the url; one with another key is a conflict."
      operationId: trustPeer
      parameters:
      - description: "A repeat with the same key, within a day, gets the first answer\
          \ and creates nothing."
        example: 7b0f6c1e-0b5e-4a53-9d0c-3f1a2b4c5d6e
        in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          minLength: 1
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Card"
        required: true
      responses:
        "201":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Peer"
          description: Created
        default:
          $ref: "#/components/responses/Problem"
      summary: Trust a card
      tags:
      - Peers
  /api/v1/peers/{name}:
    delete:
      description: Its connections are closed and its key is refused from now on.
        Frames that waited for it are dropped.
      operationId: deletePeer
      parameters:
      - description: The peer's name.
        example: budapest
        in: path
        name: name
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
      summary: Stop trusting a peer
      tags:
      - Peers
    get:
      description: "Dials it now, and says whether it answers, and if not, why. A\
        \ silent peer takes some seconds."
      operationId: getPeer
      parameters:
      - description: The peer's name.
        example: budapest
        in: path
        name: name
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Peer"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Check a peer
      tags:
      - Peers
  /api/v1/peers/{name}/datasets:
    get:
      description: By name. The peer is asked now. One of release 1 offers nothing.
      operationId: listPeerDatasets
      parameters:
      - description: The peer's name.
        example: budapest
        in: path
        name: name
        required: true
        schema:
          type: string
      - description: The most items to return.
        example: 100
        in: query
        name: pageSize
        required: false
        schema:
          type: integer
          format: int32
          default: 100
          maximum: 1000
          minimum: 1
      - description: The nextPageToken of the page before.
        in: query
        name: pageToken
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageOfferedDataset"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: List what a peer offers this site
      tags:
      - Offers
  /api/v1/policy:
    get:
      description: It is set by the properties under entente.policy.
      operationId: getSitePolicy
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Rules"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Show the site's policy
      tags:
      - Policy
  /api/v1/policy/spent-since-backup:
    put:
      description: "After a restore the site refuses private sessions until this is\
        \ called, once. The amounts are charged to the datasets' ledgers. At any other\
        \ time it is a conflict."
      operationId: setSpentSinceBackup
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SpentSinceBackup"
        required: true
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
      summary: Enter the budget spent since a restored backup
      tags:
      - Policy
  /api/v1/sessions:
    get:
      description: Newest first.
      operationId: listSessions
      parameters:
      - description: Only sessions in these states.
        example: PROPOSED
        in: query
        name: state
        required: false
        schema:
          type: array
          items:
            type: string
            enum:
            - PROPOSED
            - RUNNING
            - WAITING
            - SUCCEEDED
            - FAILED
            - REJECTED
            - CANCELLED
          nullable: true
      - description: The most items to return.
        example: 100
        in: query
        name: pageSize
        required: false
        schema:
          type: integer
          format: int32
          default: 100
          maximum: 1000
          minimum: 1
      - description: The nextPageToken of the page before.
        in: query
        name: pageToken
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageSession"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: List the sessions
      tags:
      - Sessions
    post:
      description: "Proposing is this site's approval, unless its rule stewardApproval\
        \ is set. Training begins when every member has approved."
      operationId: proposeSession
      parameters:
      - description: "A repeat with the same key, within a day, gets the first answer\
          \ and creates nothing."
        example: 7b0f6c1e-0b5e-4a53-9d0c-3f1a2b4c5d6e
        in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          minLength: 1
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SessionSpec"
        required: true
      responses:
        "201":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
          description: Created
        default:
          $ref: "#/components/responses/Problem"
      summary: Propose a session
      tags:
      - Sessions
  /api/v1/sessions/forecast:
    post:
      description: "From the rows of the spec's dataset at this site, as if every\
        \ member had the same. Nothing is sent or charged."
      operationId: forecastSession
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SessionSpec"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PrivacyForecast"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Forecast what a private session would drop
      tags:
      - Sessions
  /api/v1/sessions/inbox:
    get:
      description: "It is answered from memory, so it may be polled."
      operationId: getInbox
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SessionInbox"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Count the sessions that await this site's approval
      tags:
      - Sessions
  /api/v1/sessions/preview:
    post:
      description: "Refuses what a proposal would refuse, and otherwise states what\
        \ this site would send. Nothing is sent."
      operationId: previewSession
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SessionSpec"
        required: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DisclosureStatement"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Check a spec without proposing it
      tags:
      - Sessions
  /api/v1/sessions/{id}:
    delete:
      description: "At this site only, with its rounds and its disclosure report.\
        \ Its models, its charge to the privacy budget and its audit entries stay."
      operationId: deleteSession
      parameters:
      - description: The session's id.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
      summary: Delete an ended session
      tags:
      - Sessions
    get:
      description: "Its state, members and progress, and at the end its result or\
        \ error."
      operationId: getSession
      parameters:
      - description: The session's id.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: "Answer only when the session has ended, an online one has a\
          \ new model, or so many seconds have passed."
        in: query
        name: wait
        required: false
        schema:
          type: integer
          format: int32
          example: 30
          maximum: 3600
          minimum: 0
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Show a session
      tags:
      - Sessions
  /api/v1/sessions/{id}/approve:
    post:
      description: "Consents to the exact spec, on the dataset's present rows. A refusal\
        \ by this site's policy leaves the session PROPOSED, to be approved with another\
        \ dataset or rejected."
      operationId: approveSession
      parameters:
      - description: The session's id.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Approval"
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Approve a session
      tags:
      - Sessions
  /api/v1/sessions/{id}/cancel:
    post:
      description: "Ends it at every member, also at one that is down now. Any member\
        \ may cancel."
      operationId: cancelSession
      parameters:
      - description: The session's id.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Explanation"
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Cancel a session
      tags:
      - Sessions
  /api/v1/sessions/{id}/check:
    post:
      description: "Holds the spec against the dataset, renamings and released columns\
        \ given, and asks the proposer for its columns. Nothing of this site's is\
        \ sent."
      operationId: checkApproval
      parameters:
      - description: The session's id.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Approval"
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ApprovalCheck"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Try an approval without giving it
      tags:
      - Sessions
  /api/v1/sessions/{id}/disclosure:
    get:
      description: "The statement to read before approving, and the report of what\
        \ this site has sent so far."
      operationId: getDisclosure
      parameters:
      - description: The session's id.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: "Before approval: the dataset whose rows and policy apply. Default:\
          \ the spec's."
        example: heart
        in: query
        name: dataset
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SessionDisclosure"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Show what a session discloses
      tags:
      - Sessions
  /api/v1/sessions/{id}/events:
    get:
      description: "Server-sent events: `round` with each round, those already past\
        \ included, and `session` with the session whenever anything but its round\
        \ and traffic changes. The stream ends with the session."
      operationId: followSession
      parameters:
      - description: The session's id.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: The id of the last round already seen.
        in: header
        name: Last-Event-ID
        required: false
        schema:
          type: integer
          format: int64
          default: 0
      responses:
        "200":
          content:
            text/event-stream:
              schema:
                type: string
                example: |-
                  event: round
                  id: 1
                  data: {"sequence":1,"round":1}
          description: The events.
        default:
          $ref: "#/components/responses/Problem"
      summary: Follow a session
      tags:
      - Sessions
  /api/v1/sessions/{id}/reject:
    post:
      description: "Ends, at every member, a session that this site has not approved."
      operationId: rejectSession
      parameters:
      - description: The session's id.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Explanation"
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Reject a session
      tags:
      - Sessions
  /api/v1/sessions/{id}/rounds:
    get:
      description: Oldest first.
      operationId: listRounds
      parameters:
      - description: The session's id.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      - description: The most items to return.
        example: 100
        in: query
        name: pageSize
        required: false
        schema:
          type: integer
          format: int32
          default: 100
          maximum: 1000
          minimum: 1
      - description: The nextPageToken of the page before.
        in: query
        name: pageToken
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageRound"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: List a session's rounds
      tags:
      - Sessions
  /api/v1/sessions/{id}/summary:
    get:
      description: "The table of a session with analysis: summary that has succeeded.\
        \ With Accept: text/csv, a line for each figure."
      operationId: getSummary
      parameters:
      - description: The session's id.
        in: path
        name: id
        required: true
        schema:
          type: string
          format: uuid
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SessionSummary"
            text/csv:
              schema:
                type: string
          description: The table.
        default:
          $ref: "#/components/responses/Problem"
      summary: Show a summary
      tags:
      - Sessions
  /api/v1/tokens:
    get:
      description: "By name, with the revoked and expired ones."
      operationId: listTokens
      parameters:
      - description: The most items to return.
        example: 100
        in: query
        name: pageSize
        required: false
        schema:
          type: integer
          format: int32
          default: 100
          maximum: 1000
          minimum: 1
      - description: The nextPageToken of the page before.
        in: query
        name: pageToken
        required: false
        schema:
          type: string
          nullable: true
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageToken"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: List the tokens
      tags:
      - Access
    post:
      description: "The answer holds the secret, which is never shown again, not even\
        \ to a repeat of this request under its Idempotency-Key."
      operationId: createToken
      parameters:
      - description: "A repeat with the same key, within a day, gets the first answer\
          \ and creates nothing."
        example: 7b0f6c1e-0b5e-4a53-9d0c-3f1a2b4c5d6e
        in: header
        name: Idempotency-Key
        schema:
          type: string
          maxLength: 255
          minLength: 1
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewToken"
        required: true
      responses:
        "201":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Token"
          description: Created
        default:
          $ref: "#/components/responses/Problem"
      summary: Make a token
      tags:
      - Access
  /api/v1/tokens/{name}:
    delete:
      description: "It is refused from the next request on, and stays listed."
      operationId: revokeToken
      parameters:
      - description: The token's name.
        example: prometheus
        in: path
        name: name
        required: true
        schema:
          type: string
      responses:
        "204":
          description: No Content
        default:
          $ref: "#/components/responses/Problem"
      summary: Revoke a token
      tags:
      - Access
    get:
      description: "Its roles and dates, without its secret."
      operationId: getToken
      parameters:
      - description: The token's name.
        example: prometheus
        in: path
        name: name
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Token"
          description: OK
        default:
          $ref: "#/components/responses/Problem"
      summary: Show a token
      tags:
      - Access
components:
  responses:
    Problem:
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
      description: "An error. Its type is stable, and its detail names the cause and\
        \ the remedy."
  schemas:
    Algorithm:
      type: object
      description: A method of training.
      properties:
        allowed:
          type: boolean
          description: Whether this site's policy accepts it with its default parameters.
          example: true
        defaultMaxRounds:
          type: integer
          format: int32
          description: The default of maxRounds.
          example: 1000
        discloses:
          type: string
          description: What a curious member sees of another site during training.
          example: Sums over all members.
        name:
          type: string
          description: Its name in a spec.
          example: auto
        online:
          type: boolean
          description: Whether it can follow rows that come and go.
          example: true
        parameters:
          type: array
          description: "The spec's fields that it takes, of those that not every method\
            \ does."
          example:
          - C
          - lossBudget
          items:
            type: string
        rowLevel:
          type: boolean
          description: Whether it discloses single rows even with its default parameters.
          example: false
        summary:
          type: string
          description: "What it is, and when to choose it."
          example: "The exact pooled SVM, with nothing to tune."
        sumsOnly:
          type: boolean
          description: Whether training sends nothing but secure sums.
          example: true
      required:
      - allowed
      - defaultMaxRounds
      - discloses
      - name
      - online
      - parameters
      - rowLevel
      - summary
      - sumsOnly
    Approval:
      type: object
      description: The rows with which this site takes part. Nothing of this is sent
        to the other members.
      properties:
        columns:
          type: object
          additionalProperties:
            type: string
            description: "This site's names of columns, each with the federation's."
            example: "{\"Alter\":\"age\"}"
          description: "This site's names of columns, each with the federation's."
          example:
            Alter: age
          nullable: true
        dataset:
          type: string
          description: "This site's own name for the data. Default: the spec's."
          example: cardiology-2024
          nullable: true
        keep:
          type: array
          description: "Columns to release for this session, although they look like\
            \ identifiers."
          example:
          - ward
          items:
            type: string
          nullable: true
        labels:
          type: object
          additionalProperties:
            type: string
            description: "This site's values of the label, each with the federation's."
            example: "{\"ja\":\"yes\"}"
          description: "This site's values of the label, each with the federation's."
          example:
            ja: "yes"
          nullable: true
    ApprovalCheck:
      type: object
      description: What would come of an approval. Only this site's own people see
        it.
      properties:
        comparison:
          $ref: "#/components/schemas/ProposerComparison"
        problems:
          type: array
          description: Why the approval would be refused. Empty if this site's rows
            allow it.
          items:
            type: string
        refusal:
          type: string
          description: "The rule of this site's that forbids the spec, if one does."
          example: "zurich refuses by its rule min-members: …"
          nullable: true
        statement:
          $ref: "#/components/schemas/DisclosureStatement"
      required:
      - comparison
      - problems
      - statement
    AuditEntry:
      type: object
      description: One thing that was done at this participant.
      properties:
        action:
          type: string
          description: What was done.
          example: token.create
        actor:
          type: string
          description: "Who: token:NAME, oidc:SUBJECT, peer:NAME, shell:USER, anonymous\
            \ or system."
          example: token:admin
        actorName:
          type: string
          description: "Only for a user of single sign-on: their name at the time,\
            \ from their latest user.name entry."
          example: Ada Okafor
          nullable: true
        detail:
          type: string
          description: The particulars.
          example: "roles: metrics"
        hash:
          type: string
          description: SHA-256 over all the other fields but actorName.
          example: 5d0c1b6f0e6f4a7c9a3e8b2d7c41f09e6b5a48d3c2e1f07a9b8c6d5e4f3a2b10
        previous:
          type: string
          description: The hash of the entry before.
          example: 5d0c1b6f0e6f4a7c9a3e8b2d7c41f09e6b5a48d3c2e1f07a9b8c6d5e4f3a2b10
        sequence:
          type: integer
          format: int64
          description: "Its place in the log, from 1."
          example: 42
        subject:
          type: string
          description: What it was done to.
          example: prometheus
        time:
          type: string
          format: date-time
          description: "When, in UTC."
          example: 2026-03-01T09:30:00.125Z
      required:
      - action
      - actor
      - detail
      - hash
      - previous
      - sequence
      - subject
      - time
    AuditVerification:
      type: object
      description: The outcome of checking the audit log's hash chain.
      properties:
        entries:
          type: integer
          format: int64
          description: How many entries were checked.
          example: 42
        findings:
          type: array
          description: What was changed or removed; the first 100.
          example: []
          items:
            type: string
            description: What was changed or removed; the first 100.
            example: "[]"
        head:
          type: string
          description: "The newest entry, as sequence:hash. Keep it elsewhere, and\
            \ give it to a later check."
          example: 42:5d0c1b6f0e6f4a7c9a3e8b2d7c41f09e6b5a48d3c2e1f07a9b8c6d5e4f3a2b10
        intact:
          type: boolean
          description: Whether nothing was found.
          example: true
      required:
      - entries
      - findings
      - head
      - intact
    AutoApproval:
      type: object
      description: Whose sessions on a dataset need no approval.
      properties:
        peers:
          type: array
          description: The peers' names. Empty for none.
          example:
          - zurich
          items:
            type: string
            description: The peers' names. Empty for none.
            example: "[\"zurich\"]"
      required:
      - peers
    AwaitedMember:
      type: object
      description: A member for which a session waits.
      properties:
        error:
          type: string
          description: "The last error on the way to it, or what else keeps it."
          example: The connection was refused.
        member:
          type: string
          description: The participant's name.
          example: zurich
      required:
      - error
      - member
    Batch:
      type: object
      description: Rows that came in together. A dataset's upload is its first batch.
      properties:
        createdAt:
          type: string
          format: date-time
          description: When it came.
          example: 2030-01-01T00:00:00Z
        guesses:
          type: array
          description: What the reader decided by itself.
          items:
            $ref: "#/components/schemas/ReadGuess"
        id:
          type: string
          description: Deletes the batch again.
          example: 7b0f6c1e-52a4-4d0e-9a57-3f1c2d8e6b90
        rows:
          type: integer
          format: int32
          description: Its rows.
          example: 25
        warnings:
          type: array
          description: What deserves a look.
          example: []
          items:
            type: string
            description: What deserves a look.
            example: "[]"
      required:
      - createdAt
      - guesses
      - id
      - rows
      - warnings
    Budget:
      type: object
      description: An amount of differential privacy.
      properties:
        delta:
          type: number
          format: double
          description: Its delta.
          example: 0.0000010
        epsilon:
          type: number
          format: double
          description: Its epsilon.
          example: 1
      required:
      - delta
      - epsilon
    CalibrationBin:
      type: object
      description: The rows whose predicted probability lies in one range.
      properties:
        from:
          type: number
          format: double
          description: The lower end of the range.
          example: 0.2
        observed:
          type: number
          format: double
          description: The share of them that is positive.
          example: 0.28
        predicted:
          type: number
          format: double
          description: Their mean probability.
          example: 0.25
        rows:
          type: integer
          format: int64
          description: The rows in it.
          example: 18
        to:
          type: number
          format: double
          description: The upper end.
          example: 0.3
      required:
      - from
      - observed
      - predicted
      - rows
      - to
    Caller:
      type: object
      description: Someone who has shown a valid token.
      properties:
        displayName:
          type: string
          description: "Only for a user of single sign-on: the name that the provider\
            \ gives them."
          example: Ada Okafor
          nullable: true
        name:
          type: string
          description: The name under which the audit log records them.
          example: token:admin
        roles:
          type: array
          description: What they may do.
          example:
          - admin
          items:
            type: string
            description: What they may do.
            enum:
            - admin
            - steward
            - analyst
            - viewer
            - metrics
            example: "[\"admin\"]"
      required:
      - name
      - roles
    Card:
      type: object
      description: All that another organization needs in order to trust a participant.
        Nothing on it is secret.
      properties:
        fingerprint:
          type: string
          description: "The SHA-256 of its public key, in hexadecimal."
          example: 6f1c0a9e4b7d2835c1e09f6a7b34d8e25a90c47f13b6e8d2049a5c7e31f8b6d0
        name:
          type: string
          description: "The participant's own name, by which sessions list it."
          example: budapest
        url:
          type: string
          description: Its peer port. Null for a site that only dials out.
          example: https://127.0.0.1:8444
          nullable: true
        version:
          type: string
          description: "The release that it runs, if that was asked for. It is not\
            \ stored."
          example: 0.2.0
          nullable: true
      required:
      - fingerprint
      - name
    Charge:
      type: object
      description: What one session took from a dataset's privacy budget.
      properties:
        chargedAt:
          type: string
          format: date-time
          description: When it was charged.
        cost:
          $ref: "#/components/schemas/Budget"
        session:
          type: string
          format: uuid
          description: The session's id. What a steward entered after a restore has
            an id of its own.
      required:
      - chargedAt
      - cost
      - session
    ClassMetrics:
      type: object
      description: "One class's figures, with the counts that they come from."
      properties:
        correct:
          type: integer
          format: int64
          description: The rows that are both.
          example: 84
        f1:
          type: number
          format: double
          description: "2 correct / (rows + predicted), or null."
          example: 0.82
          nullable: true
        label:
          type: string
          description: The class.
          example: "yes"
        precision:
          type: number
          format: double
          description: "correct / predicted, or null."
          example: 0.8
          nullable: true
        predicted:
          type: integer
          format: int64
          description: The rows predicted to be of it.
          example: 105
        recall:
          type: number
          format: double
          description: "correct / rows, or null."
          example: 0.84
          nullable: true
        rows:
          type: integer
          format: int64
          description: The rows of this class.
          example: 100
      required:
      - correct
      - label
      - predicted
      - rows
    ClassSummary:
      type: object
      description: The figures of the rows that have one value of the label.
      properties:
        columns:
          type: array
          description: A column is absent if too few rows of some class have a value
            in it.
          items:
            $ref: "#/components/schemas/ColumnSummary"
        label:
          type: string
          description: The label's value.
          example: "yes"
        rows:
          type: integer
          format: int64
          description: The rows that have it.
          example: 509
      required:
      - columns
      - label
      - rows
    Coefficient:
      type: object
      description: "One coefficient, in its column's raw units. With C or privacy\
        \ it has no error, interval or p-value."
      properties:
        column:
          type: string
          description: The column. Null for the intercept.
          example: sex
          nullable: true
        estimate:
          type: number
          format: double
          description: "What one more unit, or this level, adds to the score."
          example: 1.4
        high:
          type: number
          format: double
          description: The upper end.
          example: 1.86
          nullable: true
        level:
          type: string
          description: "For a column of text, the level. For a site effect, the member."
          example: male
          nullable: true
        low:
          type: number
          format: double
          description: The lower end of its 95% Wald interval.
          example: 0.94
          nullable: true
        outcome:
          type: string
          description: "With more than two classes, the one that is set against the\
            \ rest."
          example: "yes"
          nullable: true
        p:
          type: number
          format: double
          description: The two-sided p-value for an estimate of 0.
          example: 0.00010
          nullable: true
        ratio:
          type: number
          format: double
          description: "exp(estimate): the odds, rate or hazard ratio. Null for linear."
          example: 4.06
          nullable: true
        ratioHigh:
          type: number
          format: double
          description: exp(high).
          example: 6.44
          nullable: true
        ratioLow:
          type: number
          format: double
          description: exp(low).
          example: 2.56
          nullable: true
        reference:
          type: string
          description: The level that this one is compared with.
          example: female
          nullable: true
        standardError:
          type: number
          format: double
          description: "Its standard error: HC0 if the spec says robust."
          example: 0.235
          nullable: true
      required:
      - estimate
    ColumnSummary:
      type: object
      description: "One column. A figure that is withheld, or does not suit the column's\
        \ type, is null or empty."
      properties:
        deviation:
          type: number
          format: double
          description: "The standard deviation, with n − 1. Null where the mean is."
          example: 9.4
          nullable: true
        histogram:
          type: array
          description: "The bins that are not empty, in rising order."
          items:
            $ref: "#/components/schemas/HistogramBin"
        levels:
          type: array
          description: The rows at each level.
          items:
            $ref: "#/components/schemas/LevelCount"
        mean:
          type: number
          format: double
          description: The mean. Null if it would show an extreme value.
          example: 53.5
          nullable: true
        missing:
          type: integer
          format: int64
          description: "The rows without one. Null if there are some, but too few\
            \ to show."
          example: 30
          nullable: true
        name:
          type: string
          description: The column's name.
          example: age
        numeric:
          type: boolean
          description: "Whether it holds numbers, and not levels."
        percentiles:
          type: object
          additionalProperties:
            type: number
            format: double
          description: "By percent: 5, 25, 50, 75 and 95, where enough rows lie beyond."
        present:
          type: integer
          format: int64
          description: The rows with a value. Null where missing is.
          example: 890
          nullable: true
      required:
      - histogram
      - levels
      - name
      - numeric
      - percentiles
    ComparedColumn:
      type: object
      description: One column that the session needs.
      properties:
        name:
          type: string
          description: The federation's name.
          example: cholesterol
        own:
          type: string
          description: "This site's column of that name, after the renamings given."
          example: chol
          nullable: true
        ownType:
          type: string
          description: That column's type.
          example: number
          nullable: true
        type:
          type: string
          description: "Its type at the proposer, if known: number, text or empty."
          example: number
          nullable: true
      required:
      - name
    Condition:
      type: object
      description: A test of one column. A row that lacks the value never passes it.
      properties:
        column:
          type: string
          description: The column to test.
          example: age
        op:
          type: string
          description: How its value is compared.
          enum:
          - =
          - '!='
          - <
          - <=
          - '>'
          - '>='
          - in
        value:
          description: "A number, text or boolean, or for the operator in a list of\
            \ them."
      required:
      - column
      - op
      - value
    ConfidenceInterval:
      type: object
      description: The range that holds the true figure with 95% confidence.
      properties:
        high:
          type: number
          format: double
          description: Its upper end.
          example: 0.88
        low:
          type: number
          format: double
          description: Its lower end.
          example: 0.77
      required:
      - high
      - low
    CrossValidation:
      type: object
      description: How C was chosen.
      properties:
        candidates:
          type: array
          description: Every C that was tried.
          items:
            $ref: "#/components/schemas/CrossValidationCandidate"
        chosen:
          type: number
          format: double
          description: "The C with the best score; of equals, the smallest."
          example: 1
        folds:
          type: integer
          format: int32
          description: The number of folds.
          example: 5
        metric:
          type: string
          description: "accuracy, or with balanced weights balancedAccuracy."
          example: accuracy
      required:
      - candidates
      - chosen
      - folds
      - metric
    CrossValidationCandidate:
      type: object
      description: One C and how it did.
      properties:
        score:
          type: number
          format: double
          description: The metric over all folds.
          example: 0.81
        value:
          type: number
          format: double
          description: The value of C.
          example: 1
      required:
      - score
      - value
    Dataset:
      type: object
      description: "A dataset, and how its file was read. It shows no row."
      properties:
        autoApprove:
          type: array
          description: The peers whose sessions need no approval.
          example:
          - zurich
          items:
            type: string
            description: The peers whose sessions need no approval.
            example: "[\"zurich\"]"
        columns:
          type: array
          description: Its columns. Those of a LIBSVM file are its label alone.
          items:
            $ref: "#/components/schemas/DatasetColumn"
        guesses:
          type: array
          description: What the reader decided by itself.
          items:
            $ref: "#/components/schemas/ReadGuess"
        lake:
          allOf:
          - $ref: "#/components/schemas/LakeOrigin"
          nullable: true
        name:
          type: string
          description: This site's name for it.
          example: heart
        options:
          type: object
          additionalProperties:
            type: string
            description: The read options that the upload gave.
            example: "{\"missing\":\"-999\"}"
          description: The read options that the upload gave.
          example:
            missing: "-999"
        rows:
          type: integer
          format: int32
          description: The rows of all its batches.
          example: 303
        updatedAt:
          type: string
          format: date-time
          description: When its rows last changed.
          example: 2030-01-01T00:00:00Z
        version:
          type: integer
          format: int64
          description: Rises with every upload and batch.
          example: 1
        warnings:
          type: array
          description: What deserves a look before training.
          example:
          - "Column 'id' looks like an identifier and is left out of training. To\
            \ use it, give keep=id."
          items:
            type: string
            description: What deserves a look before training.
            example: "[\"Column 'id' looks like an identifier and is left out of training.\
              \ To use it, give keep=id.\"]"
      required:
      - autoApprove
      - columns
      - guesses
      - name
      - options
      - rows
      - updatedAt
      - version
      - warnings
    DatasetColumn:
      type: object
      description: A column of a dataset.
      properties:
        content:
          type: string
          description: What the cells look like. Identifiers and free text are left
            out of training.
          enum:
          - values
          - dates
          - booleans
          - identifier
          - free-text
          example: values
        missing:
          type: integer
          format: int32
          description: The rows without a value.
          example: 4
        name:
          type: string
          description: As the file spells it.
          example: chol
        type:
          type: string
          description: A column is empty if no cell tells its type.
          enum:
          - number
          - text
          - empty
          example: number
      required:
      - content
      - missing
      - name
      - type
    DatasetOffer:
      type: object
      description: "Who is shown a dataset's name, and its columns' names and types."
      properties:
        description:
          type: string
          description: "What they are told of it, in at most 1,000 characters."
          example: "Angiography, 2019 to 2024."
          nullable: true
        peers:
          type: array
          description: Trusted peers. An empty list withdraws the offer.
          example:
          - zurich
          items:
            type: string
      required:
      - peers
    DatasetPolicy:
      type: object
      description: "A dataset's own rules, and those in force once the site's are\
        \ added."
      properties:
        effective:
          $ref: "#/components/schemas/Rules"
        own:
          $ref: "#/components/schemas/Rules"
      required:
      - effective
      - own
    DeclaredColumn:
      type: object
      description: "A column of numbers with min and max, or one of text with levels."
      properties:
        levels:
          type: array
          description: The levels. Any other sets no indicator.
          items:
            type: string
          nullable: true
        max:
          type: number
          format: double
          description: The greatest number to expect.
          example: 100
          nullable: true
        min:
          type: number
          format: double
          description: The least number to expect.
          example: 18
          nullable: true
        name:
          type: string
          description: The column's name.
          example: age
      required:
      - name
    Disclosed:
      type: object
      description: One kind of message that the site would send.
      properties:
        protection:
          type: string
          description: What protects it from them.
          example: None.
        recipients:
          type: array
          description: Who can learn it.
          items:
            type: string
        topic:
          type: string
          description: "The kind, as in the disclosure report."
          enum:
          - AGREEMENT
          - SCHEMA
          - STATISTICS
          - MATRIX
          - TRAINING
          - NEIGHBOUR
          - EVALUATION
          - NOISED
          - IDENTIFIERS
        what:
          type: string
          description: What it holds.
          example: This site's column names and their types.
      required:
      - protection
      - recipients
      - topic
      - what
    DisclosureStatement:
      type: object
      description: "What the session would send from this site, to whom, and under\
        \ what guarantee."
      properties:
        guarantee:
          type: string
          description: "What is promised, and what is not."
          example: The other members see sums over all members.
        items:
          type: array
          description: Each kind of message.
          items:
            $ref: "#/components/schemas/Disclosed"
        names:
          allOf:
          - $ref: "#/components/schemas/OutgoingNames"
          nullable: true
        rowLevel:
          type: boolean
          description: Whether single rows can be read from what is sent.
        summary:
          type: string
          description: The statement in one or two sentences.
          example: This site would train on its dataset heart with two others.
        warnings:
          type: array
          description: What deserves a second look before approval.
          items:
            type: string
      required:
      - guarantee
      - items
      - rowLevel
      - summary
      - warnings
    Erasure:
      type: object
      description: What became of a deleted dataset's models.
      properties:
        deletedModels:
          type: array
          description: "Those that went with it, since they held its rows: the models\
            \ of sharedPoints sessions."
          example: []
          items:
            type: string
            description: "Those that went with it, since they held its rows: the models\
              \ of sharedPoints sessions."
            example: "[]"
        models:
          type: array
          description: The ids of the models that it went into. All but deletedModels
            stay.
          example: []
          items:
            type: string
            description: The ids of the models that it went into. All but deletedModels
              stay.
            example: "[]"
        name:
          type: string
          description: The dataset whose rows are gone.
          example: heart
      required:
      - deletedModels
      - models
      - name
    EvaluationIntervals:
      type: object
      description: The intervals of metrics and of alone.
      properties:
        alone:
          allOf:
          - $ref: "#/components/schemas/MetricIntervals"
          nullable: true
        metrics:
          allOf:
          - $ref: "#/components/schemas/MetricIntervals"
          nullable: true
    EvaluationRequest:
      type: object
      description: The rows to judge a model on.
      properties:
        columns:
          type: object
          additionalProperties:
            type: string
            description: "The dataset's names of columns, each with the model's."
            example: "{\"Alter\":\"age\"}"
          description: "The dataset's names of columns, each with the model's."
          example:
            Alter: age
          nullable: true
        dataset:
          type: string
          description: One of this site's datasets. All its rows are used.
          example: heart-test
        label:
          type: string
          description: "The column of true labels. Default: the model's."
          example: disease
          nullable: true
        labels:
          type: object
          additionalProperties:
            type: string
            description: "The dataset's values of the label, each with the model's."
            example: "{\"krank\":\"yes\"}"
          description: "The dataset's values of the label, each with the model's."
          example:
            krank: "yes"
          nullable: true
      required:
      - dataset
    EvaluationResult:
      type: object
      description: "The model's metrics, and those of the model trained alone beside\
        \ it, if there is one. A regression adds its own, and of one on numbers, metrics\
        \ holds only the rows."
      properties:
        alone:
          allOf:
          - $ref: "#/components/schemas/Metrics"
          nullable: true
        intervals:
          $ref: "#/components/schemas/EvaluationIntervals"
        metrics:
          $ref: "#/components/schemas/Metrics"
        regression:
          allOf:
          - $ref: "#/components/schemas/RegressionMetrics"
          nullable: true
      required:
      - intervals
      - metrics
    Explanation:
      type: object
      description: Why this site ends a session.
      properties:
        reason:
          type: string
          description: Every member reads it.
          example: Our ethics board has not met yet.
          maxLength: 500
          nullable: true
    FitStatistics:
      type: object
      description: "How a regression fits its training rows. A figure that does not\
        \ apply is null, and under privacy all are."
      properties:
        aic:
          type: number
          format: double
          description: Akaike's criterion. Null with C.
          example: 742.0
          nullable: true
        concordance:
          type: number
          format: double
          description: "cox: Harrell's C, over pairs of rows at the same site."
          example: 0.65
          nullable: true
        deviance:
          type: number
          format: double
          description: "For linear, the sum of squared residuals."
          example: 722.0
          nullable: true
        events:
          type: integer
          format: int64
          description: "cox, and logistic with two classes: the rows with the event."
          example: 465
          nullable: true
        logLikelihood:
          type: number
          format: double
          description: "For cox, the partial one. With more than two classes, the\
            \ sum over them."
          example: -361.0
          nullable: true
        nullLogLikelihood:
          type: number
          format: double
          description: That of the model with no column.
          example: -588.6
          nullable: true
        rSquared:
          type: number
          format: double
          description: "linear: the share of the variance that it explains."
          example: 0.29
          nullable: true
        residualDegrees:
          type: integer
          format: int64
          description: rowsUsed less the number of coefficients. Null with C.
          example: 844
          nullable: true
        rowsLeftOut:
          type: integer
          format: int64
          description: "Training rows that were left out, since they lack a value."
          example: 66
          nullable: true
        rowsUsed:
          type: integer
          format: int64
          description: The rows that it was fitted to.
          example: 854
          nullable: true
        sigma:
          type: number
          format: double
          description: "linear: the residuals' standard error."
          example: 0.74
          nullable: true
    Graph:
      type: object
      description: "The links along which a session's vectors travel; for a switching\
        \ topology, those of all rounds."
      properties:
        algebraicConnectivity:
          type: number
          format: double
          description: "The Laplacian's second smallest eigenvalue: the larger, the\
            \ sooner neighbours agree."
          example: 2
        diameter:
          type: integer
          format: int32
          description: The most hops between two members.
          example: 1
        edges:
          type: array
          description: Pairs of members.
          example:
          - - cleveland
            - budapest
          items:
            type: array
            items:
              type: string
      required:
      - algebraicConnectivity
      - diameter
      - edges
    HistogramBin:
      type: object
      description: "One bin of a histogram. The outer bins are open, so that no minimum\
        \ or maximum shows."
      properties:
        count:
          type: integer
          format: int64
          description: Its rows. A site counts a few stray ones in a bin nearby.
          example: 180
        from:
          type: number
          format: double
          description: Its least value. Null for the first bin.
          example: 50
          nullable: true
        to:
          type: number
          format: double
          description: The value below which it ends. Null for the last bin.
          example: 55
          nullable: true
      required:
      - count
    Kernel:
      type: object
      description: "The kernel. Default: linear."
      properties:
        features:
          type: integer
          format: int32
          description: "How many shared random features stand in for the kernel. Default:\
            \ 500 to 4000, to suit the data."
          example: 1000
          nullable: true
        gamma:
          type: number
          format: double
          description: "The width in exp(-gamma |x - y|^2). Default: 1 over the features'\
            \ total variance."
          example: 0.05
          nullable: true
        type:
          type: string
          description: The kind of kernel.
          enum:
          - linear
          - rbf
      required:
      - type
    LakeFolder:
      type: object
      description: A folder of files in a lake.
      properties:
        format:
          type: string
          description: The files' format.
          enum:
          - parquet
          - csv
          example: parquet
        lake:
          type: string
          description: A name under entente.datasets.lakes.
          example: warehouse
        path:
          type: string
          description: "The folder, from the lake's root. Its subfolders are read\
            \ too."
          example: loans/2029
      required:
      - format
      - lake
      - path
    LakeOrigin:
      type: object
      description: "Where a dataset's rows lie, if they were not uploaded."
      properties:
        bytes:
          type: integer
          format: int64
          description: Their size.
          example: 52000000000
        files:
          type: integer
          format: int32
          description: The files that were listed.
          example: 400
        folder:
          $ref: "#/components/schemas/LakeFolder"
        rows:
          type: integer
          format: int64
          description: Their rows. The dataset's other counts stop at 2147483647.
          example: 1000000000
      required:
      - bytes
      - files
      - folder
      - rows
    LargestWeights:
      type: object
      description: "A classifier's 20 largest weights. With standard scaling, a number's\
        \ is for one deviation."
      properties:
        negative:
          type: string
          description: The class that it speaks against; null for the rest.
          example: "no"
          nullable: true
        positive:
          type: string
          description: The class that a positive weight speaks for.
          example: "yes"
        weights:
          type: array
          description: By falling magnitude.
          items:
            $ref: "#/components/schemas/NamedWeight"
      required:
      - positive
      - weights
    LevelCount:
      type: object
      description: "The rows at one level, or at several that are counted together."
      properties:
        count:
          type: integer
          format: int64
          description: Its rows.
          example: 194
        level:
          type: string
          description: "The level. Null for the rest, which has every row that no\
            \ other entry has."
          example: female
          nullable: true
        pooled:
          type: array
          description: "For the rest: the named levels that are in it."
          items:
            type: string
      required:
      - count
      - pooled
    LocalFigures:
      type: object
      description: "Whether joining helped: on this site's held-back rows, the joint\
        \ model (together) beside one trained on this site's other rows (alone). No\
        \ other member sees this."
      properties:
        alone:
          $ref: "#/components/schemas/Metrics"
        aloneModel:
          type: string
          description: The id of the model trained alone.
          example: 0f8fad5b-d9cb-369f-a165-70867728950e
        groupSize:
          type: number
          format: double
          description: "With a group: the rows in the group of a typical one of these\
            \ rows."
          example: 4
          nullable: true
        together:
          $ref: "#/components/schemas/Metrics"
      required:
      - alone
      - aloneModel
      - together
    MetricIntervals:
      type: object
      description: 95% confidence intervals of some metrics. One is null where its
        figure is.
      properties:
        accuracy:
          allOf:
          - $ref: "#/components/schemas/ConfidenceInterval"
          nullable: true
        auc:
          allOf:
          - $ref: "#/components/schemas/ConfidenceInterval"
          nullable: true
    Metrics:
      type: object
      description: "How a model does on some rows. A figure that is undefined is null.\
        \ Precision, recall, F1 and AUC are the positive class's, or with more than\
        \ two classes the mean over those that define them."
      properties:
        accuracy:
          type: number
          format: double
          description: The share predicted rightly.
          example: 0.794
          nullable: true
        auc:
          type: number
          format: double
          description: "The area under the ROC curve, within 0.002."
          example: 0.88
          nullable: true
        balancedAccuracy:
          type: number
          format: double
          description: "The mean recall of the classes with rows, if two or more have."
          example: 0.789
          nullable: true
        confusion:
          type: array
          description: "Rows by true class, then by predicted class, in perClass's\
            \ order."
          items:
            type: array
            items:
              type: integer
              format: int64
        f1:
          type: number
          format: double
          description: The harmonic mean of precision and recall.
          example: 0.82
          nullable: true
        perClass:
          type: array
          description: Each class's counts and figures.
          items:
            $ref: "#/components/schemas/ClassMetrics"
        precision:
          type: number
          format: double
          description: The share of positive predictions that are right.
          example: 0.8
          nullable: true
        recall:
          type: number
          format: double
          description: The share of positive rows that are found.
          example: 0.84
          nullable: true
        roc:
          type: array
          description: "The positive class's curve, or with more than two classes\
            \ each one's."
          items:
            $ref: "#/components/schemas/RocCurve"
        rows:
          type: integer
          format: int64
          description: The rows judged.
          example: 180
        skippedRows:
          type: integer
          format: int64
          description: "Rows left out: their label is missing, or no class of the\
            \ model."
          example: 0
      required:
      - confusion
      - perClass
      - roc
      - rows
      - skippedRows
    Model:
      type: object
      description: A model. A classifier's score is weights · features + bias.
      properties:
        analysis:
          type: string
          description: "svm, logistic, linear, poisson or cox."
          example: svm
        classes:
          type: array
          description: "Of two classes, the later is positive. Empty for a regression\
            \ on numbers."
          example:
          - "no"
          - "yes"
          items:
            type: string
            description: "Of two classes, the later is positive. Empty for a regression\
              \ on numbers."
            example: "[\"no\",\"yes\"]"
        classifiers:
          type: array
          description: "One for two classes; else one a class, or one a pair."
          items:
            $ref: "#/components/schemas/ModelClassifier"
        coefficients:
          type: array
          description: "A regression's, in raw units. Of over 2,000 with C, the largest."
          items:
            $ref: "#/components/schemas/Coefficient"
          nullable: true
        features:
          type: array
          description: "features[i] describes weights[i]; with a kernel, they are\
            \ the kernel's inputs."
          items:
            $ref: "#/components/schemas/ModelFeature"
        fit:
          allOf:
          - $ref: "#/components/schemas/FitStatistics"
          nullable: true
        holdout:
          allOf:
          - $ref: "#/components/schemas/RegressionMetrics"
          nullable: true
        id:
          type: string
          description: The same at every member of the session.
          example: 0f8fad5b-d9cb-369f-a165-70867728950e
        intervals:
          $ref: "#/components/schemas/ModelIntervals"
        kernel:
          allOf:
          - $ref: "#/components/schemas/ModelKernel"
          nullable: true
        label:
          type: string
          description: The column that it predicts.
          example: disease
        local:
          allOf:
          - $ref: "#/components/schemas/LocalFigures"
          nullable: true
        multiclass:
          type: string
          description: How more than two classes are decided.
          enum:
          - one-vs-rest
          - one-vs-one
        origin:
          type: string
          description: "SESSION: trained here with other members. ALONE: trained on\
            \ this site's rows only, for comparison. IMPORTED: read from a file, whose\
            \ word is all that its provenance rests on."
          enum:
          - SESSION
          - ALONE
          - IMPORTED
        provenance:
          allOf:
          - $ref: "#/components/schemas/Provenance"
          nullable: true
        sha256:
          type: string
          description: The hash of the model's content.
          example: 9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08
        warnings:
          type: array
          description: "What its session told all members and this site, and whether\
            \ its levels look like identifiers."
          items:
            type: string
            description: "What its session told all members and this site, and whether\
              \ its levels look like identifiers."
      required:
      - analysis
      - classes
      - classifiers
      - features
      - id
      - intervals
      - label
      - multiclass
      - origin
      - sha256
      - warnings
    ModelCard:
      type: object
      description: "What a reader needs to judge a model: small, however many features\
        \ it has."
      properties:
        analysis:
          type: string
          description: "svm, logistic, linear, poisson or cox."
          example: svm
        classes:
          type: array
          description: "Of two classes, the later is positive."
          example:
          - "no"
          - "yes"
          items:
            type: string
            description: "Of two classes, the later is positive."
            example: "[\"no\",\"yes\"]"
        coefficients:
          type: array
          description: A regression's first 200.
          items:
            $ref: "#/components/schemas/Coefficient"
          nullable: true
        features:
          type: integer
          format: int32
          description: "The number of features, before any kernel."
          example: 13
        fit:
          allOf:
          - $ref: "#/components/schemas/FitStatistics"
          nullable: true
        holdout:
          allOf:
          - $ref: "#/components/schemas/RegressionMetrics"
          nullable: true
        id:
          type: string
          description: The model.
          example: 0f8fad5b-d9cb-369f-a165-70867728950e
        intervals:
          $ref: "#/components/schemas/ModelIntervals"
        label:
          type: string
          description: The column that it predicts.
          example: disease
        largestWeights:
          type: array
          description: "For each of the first 50 classifiers. Empty with a kernel,\
            \ whose weights name no column."
          items:
            $ref: "#/components/schemas/LargestWeights"
        local:
          allOf:
          - $ref: "#/components/schemas/LocalFigures"
          nullable: true
        origin:
          type: string
          description: "SESSION: trained here with other members. ALONE: trained on\
            \ this site's rows only, for comparison. IMPORTED: read from a file, whose\
            \ word is all that its provenance rests on."
          enum:
          - SESSION
          - ALONE
          - IMPORTED
        privacy:
          type: string
          description: "What protected the rows behind the model, and what did not."
          example: The files stayed at their sites.
        provenance:
          allOf:
          - $ref: "#/components/schemas/Provenance"
          nullable: true
        sha256:
          type: string
          description: The hash of its content.
          example: 9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08
        warnings:
          type: array
          description: "What its session told all members and this site, and whether\
            \ its levels look like identifiers."
          items:
            type: string
            description: "What its session told all members and this site, and whether\
              \ its levels look like identifiers."
      required:
      - analysis
      - classes
      - features
      - id
      - intervals
      - label
      - largestWeights
      - origin
      - privacy
      - sha256
      - warnings
    ModelClassifier:
      type: object
      description: One binary classifier.
      properties:
        bias:
          type: number
          format: double
          description: Added to the weighted sum.
          example: 0.31
        negative:
          type: string
          description: The class that it speaks against; absent for the rest.
          example: "no"
          nullable: true
        platt:
          allOf:
          - $ref: "#/components/schemas/Sigmoid"
          nullable: true
        positive:
          type: string
          description: The class that a score above 0 speaks for.
          example: "yes"
          nullable: true
        weights:
          type: array
          description: One for each feature.
          items:
            type: number
            format: double
          nullable: true
      required:
      - bias
    ModelDocument:
      type: object
      description: All that prediction needs.
      properties:
        classes:
          type: array
          description: "Of two classes, the later is positive."
          items:
            type: string
          nullable: true
        classifiers:
          type: array
          description: "One for two classes; else one a class, or one a pair."
          items:
            $ref: "#/components/schemas/ModelClassifier"
          nullable: true
        features:
          type: array
          description: "In the order of the weights, or of the inputs of the kernel."
          items:
            $ref: "#/components/schemas/ModelFeature"
          nullable: true
        indexed:
          type: boolean
          description: Whether the features are LIBSVM indexes.
          nullable: true
        indexes:
          allOf:
          - $ref: "#/components/schemas/ModelIndexes"
          nullable: true
        kernel:
          allOf:
          - $ref: "#/components/schemas/ModelKernel"
          nullable: true
        label:
          type: string
          description: The column that the model predicts.
          example: disease
          nullable: true
        multiclass:
          type: string
          description: How more than two classes are decided.
          enum:
          - one-vs-rest
          - one-vs-one
          nullable: true
        positiveLabels:
          type: array
          description: The labels that make up the positive class; empty if each is
            a class.
          items:
            type: string
          nullable: true
        sha256:
          type: string
          description: "The hash of the content. Import checks it, if it is there."
          example: 9c1185a5c5e9fc54612808977ee8f548b2258d31f4a7c09e6b5d3e2a1c0b7f64
          nullable: true
        version:
          type: integer
          format: int32
          description: "The version of this format: 1."
          example: 1
          nullable: true
    ModelExport:
      type: object
      description: "The file that export writes as JSON, and import reads."
      properties:
        model:
          $ref: "#/components/schemas/ModelDocument"
        provenance:
          allOf:
          - $ref: "#/components/schemas/Provenance"
          nullable: true
        regression:
          allOf:
          - $ref: "#/components/schemas/RegressionExport"
          nullable: true
      required:
      - model
    ModelFeature:
      type: object
      description: "An indicator of a level, or a number as (cell - mean) / scale."
      properties:
        column:
          type: string
          description: "The column, or the LIBSVM index."
          example: age
          nullable: true
        level:
          type: string
          description: The level that sets the indicator.
          example: male
          nullable: true
        mean:
          type: number
          format: double
          description: Subtracted from the cell.
          example: 53.5
          nullable: true
        missing:
          type: number
          format: double
          description: "What a missing cell counts as, where that is not the mean."
          example: 53.5
          nullable: true
        scale:
          type: number
          format: double
          description: Divides the difference.
          example: 9.4
          nullable: true
    ModelIndexes:
      type: object
      description: "In place of features: a range of unscaled LIBSVM indexes."
      properties:
        count:
          type: integer
          format: int32
          description: How many there are.
          example: 123
        first:
          type: integer
          format: int32
          description: The lowest index.
          example: 1
      required:
      - count
      - first
    ModelIntervals:
      type: object
      description: "The intervals of provenance.evaluation, local.together and local.alone."
      properties:
        alone:
          allOf:
          - $ref: "#/components/schemas/MetricIntervals"
          nullable: true
        evaluation:
          allOf:
          - $ref: "#/components/schemas/MetricIntervals"
          nullable: true
        together:
          allOf:
          - $ref: "#/components/schemas/MetricIntervals"
          nullable: true
    ModelKernel:
      type: object
      description: The map from the features to what the classifiers weigh.
      properties:
        features:
          type: integer
          format: int32
          description: The number of weights in a classifier.
          example: 1000
        gamma:
          type: number
          format: double
          description: The kernel is exp(-gamma * squared distance).
          example: 0.05
        seed:
          type: string
          description: "The seed of the random features: text, since JavaScript would\
            \ round it."
          example: "7"
          nullable: true
        type:
          type: string
          description: rbf.
          example: rbf
          nullable: true
      required:
      - features
      - gamma
    ModelSummary:
      type: object
      description: "A model, without its weights."
      properties:
        accuracy:
          type: number
          format: double
          description: "On all members' held-back rows, if there were any."
          example: 0.83
          nullable: true
        analysis:
          type: string
          description: "svm, logistic, linear, poisson or cox."
          example: svm
        createdAt:
          type: string
          format: date-time
          description: When this site stored it.
        dataset:
          type: string
          description: This site's dataset that went into it.
          example: heart
          nullable: true
        epsilon:
          type: number
          format: double
          description: "Its epsilon, if it was trained with differential privacy."
          example: 1
          nullable: true
        id:
          type: string
          description: The same at every member of the session.
          example: 0f8fad5b-d9cb-369f-a165-70867728950e
        label:
          type: string
          description: The column that it predicts.
          example: disease
        members:
          type: array
          description: The members whose rows are in it.
          example:
          - cleveland
          - zurich
          items:
            type: string
          nullable: true
        name:
          type: string
          description: "Its session's name, if that had one."
          example: "Heart disease, all wards"
          nullable: true
        origin:
          type: string
          description: "SESSION: trained here with other members. ALONE: trained on\
            \ this site's rows only, for comparison. IMPORTED: read from a file, whose\
            \ word is all that its provenance rests on."
          enum:
          - SESSION
          - ALONE
          - IMPORTED
        session:
          type: string
          description: The session that trained it here.
          example: 7c9e6679-7425-40de-944b-e07fc1f90ae7
          nullable: true
        sha256:
          type: string
          description: The hash of the model's content.
          example: 9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08
        version:
          type: integer
          format: int32
          description: Counts an online session's models.
          example: 1
          nullable: true
      required:
      - analysis
      - createdAt
      - id
      - label
      - origin
      - sha256
    NamedWeight:
      type: object
      description: One feature's weight.
      properties:
        column:
          type: string
          description: "The column, or the LIBSVM index."
          example: cp
        level:
          type: string
          description: "The level, for a text column."
          example: typical
          nullable: true
        weight:
          type: number
          format: double
          description: The weight.
          example: 0.52
      required:
      - column
      - weight
    NewToken:
      type: object
      description: A token to make.
      properties:
        expiresAt:
          type: string
          format: date-time
          description: "When it stops working. Never, if left out."
          example: 2030-01-01T00:00:00Z
          nullable: true
        name:
          type: string
          description: Whose it is. A name is never used again.
          example: prometheus
          pattern: "^[A-Za-z0-9][A-Za-z0-9._@-]{0,63}$"
        roles:
          type: array
          description: What its holder may do.
          example:
          - metrics
          items:
            type: string
            description: What its holder may do.
            enum:
            - admin
            - steward
            - analyst
            - viewer
            - metrics
            example: "[\"metrics\"]"
          minItems: 1
      required:
      - name
      - roles
    OfferedColumn:
      type: object
      description: A column that a site shows its peer.
      properties:
        name:
          type: string
          description: Its name.
          example: chol
        type:
          type: string
          description: "number, text or empty. Null if it is not shown."
          example: number
          nullable: true
      required:
      - name
    OfferedDataset:
      type: object
      description: A dataset that a peer offers this site. All of it is the peer's
        own word.
      properties:
        columns:
          type: array
          description: Its columns.
          items:
            $ref: "#/components/schemas/OfferedColumn"
        description:
          type: string
          description: What its steward says of it.
          example: "Angiography, 2019 to 2024."
          nullable: true
        name:
          type: string
          description: The peer's name for it.
          example: heart
      required:
      - columns
      - name
    OutgoingColumn:
      type: object
      description: One column whose name this site would send.
      properties:
        name:
          type: string
          description: "The name, as the federation spells it."
          example: ward
        values:
          type: array
          description: Its text values that the site would name.
          items:
            type: string
        withheld:
          type: boolean
          description: "Whether the site withholds the column, since its values could\
            \ name people."
      required:
      - name
      - values
      - withheld
    OutgoingNames:
      type: object
      description: The very names and values that this site would send in the clear.
        Only its own people see this list.
      properties:
        classes:
          type: array
          description: The values of the label that it would name.
          items:
            type: string
        columns:
          type: array
          description: The columns whose names it would send.
          items:
            $ref: "#/components/schemas/OutgoingColumn"
      required:
      - classes
      - columns
    PageAlgorithm:
      type: object
      description: One page of a list.
      properties:
        items:
          type: array
          description: This page's part of the list.
          items:
            $ref: "#/components/schemas/Algorithm"
        nextPageToken:
          type: string
          description: Pass it as pageToken for the next page. Null on the last.
          example: aGVhcnQ
          nullable: true
      required:
      - items
    PageAuditEntry:
      type: object
      description: One page of a list.
      properties:
        items:
          type: array
          description: This page's part of the list.
          items:
            $ref: "#/components/schemas/AuditEntry"
        nextPageToken:
          type: string
          description: Pass it as pageToken for the next page. Null on the last.
          example: aGVhcnQ
          nullable: true
      required:
      - items
    PageBatch:
      type: object
      description: One page of a list.
      properties:
        items:
          type: array
          description: This page's part of the list.
          items:
            $ref: "#/components/schemas/Batch"
        nextPageToken:
          type: string
          description: Pass it as pageToken for the next page. Null on the last.
          example: aGVhcnQ
          nullable: true
      required:
      - items
    PageDataset:
      type: object
      description: One page of a list.
      properties:
        items:
          type: array
          description: This page's part of the list.
          items:
            $ref: "#/components/schemas/Dataset"
        nextPageToken:
          type: string
          description: Pass it as pageToken for the next page. Null on the last.
          example: aGVhcnQ
          nullable: true
      required:
      - items
    PageModelSummary:
      type: object
      description: One page of a list.
      properties:
        items:
          type: array
          description: This page's part of the list.
          items:
            $ref: "#/components/schemas/ModelSummary"
        nextPageToken:
          type: string
          description: Pass it as pageToken for the next page. Null on the last.
          example: aGVhcnQ
          nullable: true
      required:
      - items
    PageOfferedDataset:
      type: object
      description: One page of a list.
      properties:
        items:
          type: array
          description: This page's part of the list.
          items:
            $ref: "#/components/schemas/OfferedDataset"
        nextPageToken:
          type: string
          description: Pass it as pageToken for the next page. Null on the last.
          example: aGVhcnQ
          nullable: true
      required:
      - items
    PagePeer:
      type: object
      description: One page of a list.
      properties:
        items:
          type: array
          description: This page's part of the list.
          items:
            $ref: "#/components/schemas/Peer"
        nextPageToken:
          type: string
          description: Pass it as pageToken for the next page. Null on the last.
          example: aGVhcnQ
          nullable: true
      required:
      - items
    PageRound:
      type: object
      description: One page of a list.
      properties:
        items:
          type: array
          description: This page's part of the list.
          items:
            $ref: "#/components/schemas/Round"
        nextPageToken:
          type: string
          description: Pass it as pageToken for the next page. Null on the last.
          example: aGVhcnQ
          nullable: true
      required:
      - items
    PageSession:
      type: object
      description: One page of a list.
      properties:
        items:
          type: array
          description: This page's part of the list.
          items:
            $ref: "#/components/schemas/Session"
        nextPageToken:
          type: string
          description: Pass it as pageToken for the next page. Null on the last.
          example: aGVhcnQ
          nullable: true
      required:
      - items
    PageToken:
      type: object
      description: One page of a list.
      properties:
        items:
          type: array
          description: This page's part of the list.
          items:
            $ref: "#/components/schemas/Token"
        nextPageToken:
          type: string
          description: Pass it as pageToken for the next page. Null on the last.
          example: aGVhcnQ
          nullable: true
      required:
      - items
    PassProgress:
      type: object
      description: How far this site's Spark cluster is in one reading of its rows.
      properties:
        number:
          type: integer
          format: int32
          description: "Which reading of the epoch it is, from 1."
          example: 12
        parts:
          type: integer
          format: int32
          description: All the parts.
          example: 6000
        partsDone:
          type: integer
          format: int32
          description: The parts that are read.
          example: 410
      required:
      - number
      - parts
      - partsDone
    Peer:
      type: object
      description: "A trusted participant, and the link to it."
      properties:
        check:
          allOf:
          - $ref: "#/components/schemas/PeerCheck"
          nullable: true
        fingerprint:
          type: string
          description: "The SHA-256 of its newest key, which follows its rotations."
          example: 6f1c0a9e4b7d2835c1e09f6a7b34d8e25a90c47f13b6e8d2049a5c7e31f8b6d0
        lastRefusal:
          allOf:
          - $ref: "#/components/schemas/PeerRefusal"
          nullable: true
        link:
          type: string
          description: "Whether frames get through, whichever side dials. UP until\
            \ known otherwise; REFUSED needs a change to the set-up."
          enum:
          - UP
          - DOWN
          - REFUSED
          example: UP
        linkError:
          type: string
          description: Why the link is not up.
          example: budapest did not answer in time.
          nullable: true
        name:
          type: string
          description: The name by which sessions list it.
          example: budapest
        source:
          type: string
          description: Where its card came from. The API changes only its own.
          enum:
          - CONFIGURATION
          - API
          example: API
        url:
          type: string
          description: Its peer port. Null for a site that only dials out.
          example: https://127.0.0.1:8444
          nullable: true
      required:
      - fingerprint
      - link
      - name
      - source
    PeerCheck:
      type: object
      description: "What came of dialling the peer just now, or of its own last call."
      properties:
        detail:
          type: string
          description: The cause and the remedy.
          example: budapest does not trust us. Its operator must post this site's
            card to /api/v1/peers.
        outcome:
          type: string
          description: "OK, or the kind of failure."
          enum:
          - OK
          - NO_ROUTE
          - CONNECTION_REFUSED
          - NO_ANSWER
          - BAD_ANSWER
          - NOT_DIALLED_IN
          - WRONG_KEY
          - WRONG_NAME
          - NOT_TRUSTED_BY_PEER
          - OTHER_VERSION
          example: NOT_TRUSTED_BY_PEER
        proxyFault:
          type: string
          description: "Only when this site's proxy opened no tunnel: why. The outcome\
            \ is then NO_ROUTE."
          enum:
          - UNREACHABLE
          - CREDENTIALS_REFUSED
          - DESTINATION_FORBIDDEN
          - PEER_UNREACHABLE
          - BAD_ANSWER
          example: CREDENTIALS_REFUSED
          nullable: true
        reachable:
          type: boolean
          description: "Whether the peer answers, and each side accepts the other."
          example: false
        version:
          type: string
          description: The version of Entente that the peer runs. Only when it is
            reachable.
          example: 0.2.0
          nullable: true
      required:
      - detail
      - outcome
      - reachable
    PeerRefusal:
      type: object
      description: Something that a peer sent and this site refused.
      properties:
        at:
          type: string
          format: date-time
          description: When it came.
          example: 2026-03-02T09:30:00Z
        detail:
          type: string
          description: Why it was refused.
          example: The frame repeats an earlier one with another body.
      required:
      - at
      - detail
    Prediction:
      type: object
      description: The answer to one row.
      properties:
        id:
          type: string
          description: The row's cell in the column that id names.
          example: "00417"
          nullable: true
        label:
          type: string
          description: "The predicted class, or the value as text."
          example: "yes"
        probabilities:
          type: array
          description: "One for each class, if the spec asked for them."
          example:
          - 0.2
          - 0.8
          items:
            type: number
            format: double
            description: "One for each class, if the spec asked for them."
          nullable: true
        scores:
          type: array
          description: One for each classifier.
          example:
          - 0.83
          items:
            type: number
            format: double
            description: One for each classifier.
        value:
          type: number
          format: double
          description: "linear and poisson: the expected value. cox: the relative\
            \ hazard."
          example: 5.6
          nullable: true
      required:
      - label
      - scores
    PredictionRequest:
      type: object
      description: Rows to predict.
      example:
        rows:
        - age: 63
          sex: male
          chol: null
      properties:
        rows:
          type: array
          description: Each row's raw cells by column; null is a missing one.
          items:
            type: object
            additionalProperties: true
      required:
      - rows
    Predictions:
      type: object
      description: The answers to some rows.
      properties:
        predictions:
          type: array
          description: "One for each row, in their order."
          items:
            $ref: "#/components/schemas/Prediction"
        warnings:
          type: array
          description: "Unknown levels, far values and doubts in reading; absent if\
            \ none. With CSV, Entente-Warning headers."
          items:
            type: string
            description: "Unknown levels, far values and doubts in reading; absent\
              \ if none. With CSV, Entente-Warning headers."
          nullable: true
      required:
      - predictions
    Privacy:
      type: object
      description: "Train with (epsilon, delta) differential privacy for each row.\
        \ What is not declared here is estimated with noise, and paid for from the\
        \ budget."
      properties:
        classes:
          type: array
          description: The labels. A row with another label takes no part.
          items:
            type: string
          nullable: true
        columns:
          type: array
          description: The ranges and levels of a table's columns.
          items:
            $ref: "#/components/schemas/DeclaredColumn"
          nullable: true
        delta:
          type: number
          format: double
          description: From 1e-15 to 0.01. Choose it well below 1 over the rows.
          example: 0.0000010
        epsilon:
          type: number
          format: double
          description: From 0.001 to 100. Smaller is more private.
          example: 1
        highestIndex:
          type: integer
          format: int32
          description: "For LIBSVM files: the highest index. Higher ones are ignored."
          example: 123
          nullable: true
      required:
      - delta
      - epsilon
    PrivacyForecast:
      type: object
      description: "What a private session is likely to drop, if every member's rows\
        \ are like this site's."
      properties:
        classesLeftOut:
          type: integer
          format: int32
          description: How many classes would not be found. Their rows would take
            no part.
          example: 0
        columnsLeftOut:
          type: array
          description: The columns that would give no feature.
          example:
          - ward
          items:
            type: string
        columnsLosingValues:
          type: array
          description: The columns of text that would lose their rarer values.
          example:
          - country
          items:
            type: string
        failure:
          type: string
          description: Why the session is likely to fail after it has been charged.
            The rest is then empty.
          example: "Under privacy a class must stand clear of the noise: declare them\
            \ in privacy.classes."
          nullable: true
      required:
      - classesLeftOut
      - columnsLeftOut
      - columnsLosingValues
    PrivacyLedger:
      type: object
      description: "A dataset's privacy budget, what is left of it, and the sessions\
        \ that took the rest."
      properties:
        budget:
          $ref: "#/components/schemas/Budget"
        charges:
          type: array
          items:
            $ref: "#/components/schemas/Charge"
        remaining:
          $ref: "#/components/schemas/Budget"
        unknownSince:
          type: string
          format: date-time
          description: "After a restore, when its backup was taken. Later charges\
            \ are missing, so private sessions are refused until PUT /policy/spent-since-backup.\
            \ Otherwise null."
          nullable: true
      required:
      - budget
      - charges
      - remaining
    Problem:
      type: object
      description: "An error, as RFC 9457 writes it."
      properties:
        column:
          type: integer
          format: int64
          description: "The column of that line, from 1."
          example: 3
          nullable: true
        detail:
          type: string
          description: The cause and the remedy.
          example: There is no dataset named heart. Upload it first.
        line:
          type: integer
          format: int64
          description: "The line of a file at which reading failed, from 1."
          example: 12
          nullable: true
        status:
          type: integer
          format: int32
          description: The HTTP status of this kind of error.
          example: 404
        title:
          type: string
          description: "The kind of error, in words."
          example: There is no such thing
        type:
          type: string
          description: The kind of error. It never changes.
          example: urn:entente:problem:not-found
      required:
      - detail
      - status
      - title
      - type
    ProposerComparison:
      type: object
      description: "The proposer's columns beside this site's, with the renamings\
        \ that would make them match."
      properties:
        columns:
          type: array
          description: "The columns that the session needs: the spec's, and the proposer's\
            \ if it has shown them."
          items:
            $ref: "#/components/schemas/ComparedColumn"
        onlyHere:
          type: array
          description: This site's columns that the session would use and the proposer
            lacks. Empty unless it has shown its own.
          items:
            type: string
        proposerShown:
          type: boolean
          description: "Whether the proposer has shown its columns. Release 1 does\
            \ not, nor one that is down or has not approved."
          example: true
        suggested:
          type: object
          additionalProperties:
            type: string
            description: "Guesses, to add to an approval's columns: this site's names,\
              \ each with the federation's."
            example: "{\"Chol.\":\"cholesterol\"}"
          description: "Guesses, to add to an approval's columns: this site's names,\
            \ each with the federation's."
          example:
            Chol.: cholesterol
      required:
      - columns
      - onlyHere
      - proposerShown
      - suggested
    Provenance:
      type: object
      description: "How a model was made, and how it did on all members' held-back\
        \ rows. The same at every member."
      properties:
        C:
          type: number
          format: double
          description: "The C trained with, where the problem has one."
          example: 1
          nullable: true
        converged:
          type: boolean
          description: Whether training reached its tolerance.
        crossValidation:
          allOf:
          - $ref: "#/components/schemas/CrossValidation"
          nullable: true
        evaluation:
          allOf:
          - $ref: "#/components/schemas/Metrics"
          nullable: true
        gap:
          type: number
          format: double
          description: "The proven relative distance to the optimum, if any."
          example: 0.00080
          nullable: true
        groupSize:
          type: number
          format: double
          description: "With a group: the rows in the group of a typical held-back\
            \ row."
          example: 4
          nullable: true
        members:
          type: array
          description: "The members whose rows are in it, which leaves out any that\
            \ the session lost."
          items:
            type: string
            description: "The members whose rows are in it, which leaves out any that\
              \ the session lost."
        objective:
          type: number
          format: double
          description: "The pooled objective, where it is known."
          example: 387.6
          nullable: true
        rounds:
          type: integer
          format: int32
          description: The rounds of training.
          example: 14
        rows:
          type: integer
          format: int64
          description: Their training rows. Null under differential privacy.
          example: 920
          nullable: true
        session:
          type: string
          format: uuid
          description: The session that trained it.
        spec:
          $ref: "#/components/schemas/SessionSpec"
        stopReason:
          type: string
          description: Why training ended.
          enum:
          - tolerance
          - consensus
          - max-rounds
          - privacy-budget
        validation:
          type: array
          description: Each site's figures under leave-one-site-out. Otherwise absent.
          items:
            $ref: "#/components/schemas/SiteValidation"
          nullable: true
        version:
          type: integer
          format: int32
          description: Counts an online session's models.
          example: 1
        warnings:
          type: array
          description: What the session warned of.
          items:
            type: string
            description: What the session warned of.
      required:
      - converged
      - members
      - rounds
      - session
      - spec
      - stopReason
      - version
      - warnings
    ReadGuess:
      type: object
      description: Something that the reader decided by itself.
      properties:
        option:
          type: string
          description: The query option that overrides it.
          example: separator
        reason:
          type: string
          description: "Why, or where."
          example: It splits the first lines most evenly.
        value:
          type: string
          description: What was chosen.
          example: semicolon
      required:
      - option
      - reason
      - value
    RegressionExport:
      type: object
      description: What makes an exported model a regression. The model's sha256 covers
        all of it but the report's figures.
      properties:
        exposure:
          type: string
          description: "poisson: the column that multiplies the rate."
          example: years
          nullable: true
        report:
          $ref: "#/components/schemas/RegressionReport"
        sites:
          type: array
          description: Empty without siteEffects.
          items:
            $ref: "#/components/schemas/SiteEffect"
        time:
          type: string
          description: "cox: the column with the times."
          example: days
          nullable: true
      required:
      - report
      - sites
    RegressionMetrics:
      type: object
      description: "How a regression does on some rows, each counted once. A figure\
        \ that does not apply is null."
      properties:
        brier:
          type: number
          format: double
          description: "logistic: the mean squared error of the probability, or with\
            \ more than two classes of all of them."
          example: 0.14
          nullable: true
        calibration:
          type: array
          description: "logistic with two classes: predicted beside observed shares.\
            \ Otherwise empty."
          items:
            $ref: "#/components/schemas/CalibrationBin"
        concordance:
          type: number
          format: double
          description: "cox: Harrell's C, over pairs of rows at the same site."
          example: 0.65
          nullable: true
        deviance:
          type: number
          format: double
          description: "logistic and poisson: the deviance, added over the rows."
          example: 152.3
          nullable: true
        rSquared:
          type: number
          format: double
          description: "linear: the share of these rows' variance that it explains."
          example: 0.28
          nullable: true
        rmse:
          type: number
          format: double
          description: "linear and poisson: the root of the mean squared error."
          example: 0.74
          nullable: true
        rows:
          type: integer
          format: int64
          description: The rows judged.
          example: 180
      required:
      - calibration
      - rows
    RegressionReport:
      type: object
      description: "What a regression's session found, beside the model itself."
      properties:
        analysis:
          type: string
          description: The kind of regression.
          enum:
          - logistic
          - linear
          - poisson
          - cox
        coefficients:
          type: array
          description: "The intercept, the columns, and then any sites."
          items:
            $ref: "#/components/schemas/Coefficient"
        fit:
          $ref: "#/components/schemas/FitStatistics"
        holdout:
          allOf:
          - $ref: "#/components/schemas/RegressionMetrics"
          nullable: true
      required:
      - analysis
      - coefficients
      - fit
    RocCurve:
      type: object
      description: The ROC curve of one class against the rest.
      properties:
        auc:
          type: number
          format: double
          description: The area under the curve. Null unless both sides have rows.
          example: 0.88
          nullable: true
        points:
          type: array
          description: "From (0, 0) to (1, 1), thinned to about 100 points."
          items:
            $ref: "#/components/schemas/RocPoint"
        positive:
          type: string
          description: The class.
          example: "yes"
      required:
      - points
      - positive
    RocPoint:
      type: object
      description: The rates at one threshold.
      properties:
        fpr:
          type: number
          format: double
          description: The false positive rate.
          example: 0.26
        tpr:
          type: number
          format: double
          description: The true positive rate.
          example: 0.84
      required:
      - fpr
      - tpr
    Round:
      type: object
      description: Where a round brought the training.
      properties:
        epoch:
          type: integer
          format: int32
          description: "Rises with each restart, change of members and, online, change\
            \ of rows."
          example: 1
        gap:
          type: number
          format: double
          description: "The proven relative distance to the optimum, if there is one."
          example: 0.0021
          nullable: true
        objective:
          type: number
          format: double
          description: "The pooled objective, in rounds that learn it."
          example: 387.61
          nullable: true
        round:
          type: integer
          format: int32
          description: "The round. After a restart, those since the checkpoint come\
            \ again."
          example: 12
        sequence:
          type: integer
          format: int64
          description: "Its place in the session's list of rounds, from 1."
          example: 12
        time:
          type: string
          format: date-time
          description: When the round ended here.
      required:
      - epoch
      - round
      - sequence
      - time
    Rules:
      type: object
      description: "Rules that this site enforces, whatever a proposer asks for."
      properties:
        algorithms:
          type: array
          description: "The methods accepted. Default: all."
          example:
          - auto
          items:
            type: string
          nullable: true
        allowRowLevel:
          type: boolean
          description: Whether messages may disclose single rows.
          example: false
          nullable: true
        deltaBudget:
          type: number
          format: double
          description: The delta that they may add up to.
          example: 0.000010
          nullable: true
        epsilonBudget:
          type: number
          format: double
          description: The epsilon that all sessions on a dataset may add up to.
          example: 4
          nullable: true
        fullMatrices:
          type: boolean
          description: Whether summed second moments may have entries off the diagonal.
          nullable: true
        maxEpsilon:
          type: number
          format: double
          description: The largest epsilon of one session.
          example: 1
          nullable: true
        minEffectiveRows:
          type: integer
          format: int32
          description: The effective count of rows under which a feature has no such
            entries.
          example: 5
          nullable: true
        minLevelRows:
          type: integer
          format: int32
          description: The fewest rows that must have a level before the site names
            it.
          example: 5
          nullable: true
        minMembers:
          type: integer
          format: int32
          description: "The fewest members, this site included."
          example: 3
          nullable: true
        minProtocol:
          type: integer
          format: int32
          description: "The oldest protocol version accepted. At 2, no member may\
            \ run release 1."
          example: 2
          nullable: true
        minRows:
          type: integer
          format: int32
          description: The fewest rows with which the site takes part.
          example: 50
          nullable: true
        minRowsPerFeature:
          type: integer
          format: int32
          description: The federation's rows for each feature that such entries need.
          example: 10
          nullable: true
        requirePrivacy:
          type: boolean
          description: Whether a session must use differential privacy.
          example: false
          nullable: true
        stewardApproval:
          type: boolean
          description: Whether this site's own proposals await a steward's approval
            too.
          example: false
          nullable: true
    SentMessages:
      type: object
      description: The messages of one kind that this site sent to one member.
      properties:
        bytes:
          type: integer
          format: int64
          description: Their bytes.
          example: 9120
        messages:
          type: integer
          format: int64
          description: Their frames.
          example: 14
        recipient:
          type: string
          description: "The member that took them, and may have passed them on."
          example: budapest
        topic:
          type: string
          description: "The kind, as in the statement."
          enum:
          - AGREEMENT
          - SCHEMA
          - STATISTICS
          - MATRIX
          - TRAINING
          - NEIGHBOUR
          - EVALUATION
          - NOISED
          - IDENTIFIERS
      required:
      - bytes
      - messages
      - recipient
      - topic
    Session:
      type: object
      description: "A training session, as this site sees it."
      properties:
        dataset:
          type: string
          description: This site's dataset. Null until this site has approved.
          example: heart
          nullable: true
        endedAt:
          type: string
          format: date-time
          description: When it ended here.
          nullable: true
        epoch:
          type: integer
          format: int32
          description: "0 before approval. Rises with each restart, change of members\
            \ and, online, change of rows."
          example: 1
        error:
          allOf:
          - $ref: "#/components/schemas/Problem"
          nullable: true
        graph:
          allOf:
          - $ref: "#/components/schemas/Graph"
          nullable: true
        id:
          type: string
          format: uuid
          description: The same at every member.
          example: 0b9e6f0c-5d3a-4c1e-9a57-2f8d41c7e6b3
        members:
          type: array
          description: In the spec's order.
          items:
            $ref: "#/components/schemas/SessionMember"
        pass:
          allOf:
          - $ref: "#/components/schemas/PassProgress"
          nullable: true
        proposedAt:
          type: string
          format: date-time
          description: "When, by the proposer's clock."
        proposer:
          type: string
          description: The member that proposed it.
          example: cleveland
        protocol:
          type: integer
          format: int32
          description: "The protocol version that the members agreed on: 1 with a\
            \ member of release 1, else 2. Null while a member that has yet to approve\
            \ could still lower it."
          example: 2
          nullable: true
        result:
          allOf:
          - $ref: "#/components/schemas/SessionResult"
          nullable: true
        round:
          type: integer
          format: int32
          description: The last round finished here.
          example: 14
        spec:
          allOf:
          - $ref: "#/components/schemas/SessionSpec"
          nullable: true
        state:
          type: string
          description: Where the session is in its life. An online one stays RUNNING
            until it is cancelled.
          enum:
          - PROPOSED
          - RUNNING
          - WAITING
          - SUCCEEDED
          - FAILED
          - REJECTED
          - CANCELLED
        traffic:
          $ref: "#/components/schemas/Traffic"
        waitingFor:
          type: array
          description: Who holds a WAITING session up.
          items:
            $ref: "#/components/schemas/AwaitedMember"
        warnings:
          type: array
          description: "What the session's users should know, refused messages included."
          items:
            type: string
      required:
      - epoch
      - id
      - members
      - proposedAt
      - proposer
      - round
      - state
      - traffic
      - waitingFor
      - warnings
    SessionDisclosure:
      type: object
      description: "What a session would send from this site, and what it has sent."
      properties:
        bytesSent:
          type: integer
          format: int64
          description: "All of it, as entente_peer_bytes_total counts it."
          example: 48210
        problems:
          type: array
          description: Why the session would fail with this site's rows. No peer is
            told.
          items:
            type: string
        refusal:
          type: string
          description: "The rule of this site's that forbids the spec, if one does."
          example: "zurich refuses by its rule require-privacy: add privacy: {epsilon,\
            \ delta} to the spec."
          nullable: true
        sent:
          type: array
          description: "What has left, by kind and recipient."
          items:
            $ref: "#/components/schemas/SentMessages"
        statement:
          allOf:
          - $ref: "#/components/schemas/DisclosureStatement"
          nullable: true
      required:
      - bytesSent
      - problems
      - sent
    SessionInbox:
      type: object
      description: What this site's stewards have to do.
      properties:
        awaitingApproval:
          type: integer
          format: int32
          description: The sessions that await this site's approval.
          example: 2
      required:
      - awaitingApproval
    SessionMember:
      type: object
      description: One member of a session.
      properties:
        approved:
          type: boolean
          description: Whether this site knows it to have approved.
          example: true
        lost:
          type: boolean
          description: Whether the others went on without it.
          example: false
        name:
          type: string
          description: The participant's name.
          example: budapest
      required:
      - approved
      - lost
      - name
    SessionResult:
      type: object
      description: "What the members agreed on. An online session shows its newest.\
        \ A summary has none: see its own route."
      properties:
        converged:
          type: boolean
          description: Whether the method's own test of convergence was met.
          example: true
        gap:
          type: number
          format: double
          description: The proven relative distance to the optimum. Null where nothing
            is proven.
          example: 0.00080
          nullable: true
        model:
          type: string
          description: "The model's id, the same at every member."
          example: 7c1d52a4-93be-3f60-8a1c-5e0b9d47f2c8
        objective:
          type: number
          format: double
          description: The model's pooled objective. Null in a private session.
          example: 387.61
          nullable: true
        rounds:
          type: integer
          format: int32
          description: The rounds that it took.
          example: 14
        stopReason:
          type: string
          description: Why the training stopped.
          enum:
          - tolerance
          - consensus
          - max-rounds
          - privacy-budget
        version:
          type: integer
          format: int32
          description: "1, or in an online session a number that rises with each model."
          example: 1
      required:
      - converged
      - model
      - rounds
      - stopReason
      - version
    SessionSpec:
      type: object
      description: "What to train, with whom and how. Every member approves exactly\
        \ this."
      example:
        dataset: heart
        label: disease
        members:
        - cleveland
        - budapest
      properties:
        C:
          description: "The C of the pooled problem: a number, or a list from which\
            \ cross-validation chooses. Default: 1."
          nullable: true
        algorithm:
          type: string
          description: "A method that GET /algorithms lists. Default: auto."
        analysis:
          type: string
          description: "What to compute. Default: svm."
          enum:
          - svm
          - logistic
          - linear
          - poisson
          - cox
          - summary
          nullable: true
        asynchronous:
          type: boolean
          description: "pdmm: a random half of the members update in each round, not\
            \ all."
          nullable: true
        averaging:
          type: number
          format: double
          description: "pdmm: the weight of each new update, where 1 is no averaging.\
            \ Default: 0.8."
          nullable: true
        batchSize:
          type: integer
          format: int32
          description: "subgradient and random-projection: the rows in a step. Default:\
            \ 32."
          nullable: true
        categorical:
          type: array
          description: "Columns whose values are levels, even if they are numbers."
          items:
            type: string
          nullable: true
        classWeight:
          type: string
          description: "balanced: weigh each class by the inverse of its share of\
            \ the federation's rows."
          enum:
          - balanced
          nullable: true
        classWeights:
          type: object
          additionalProperties:
            type: number
            format: double
            description: "How much a row of each label counts. Default: 1."
          description: "How much a row of each label counts. Default: 1."
          nullable: true
        columns:
          type: array
          description: "Use only these columns. Others may differ between sites, and\
            \ their names are not sent."
          items:
            type: string
          nullable: true
        copies:
          type: string
          description: "auto: a column that says how many sites hold the row, so that\
            \ it counts once. Nothing of it is sent."
          nullable: true
        dataset:
          type: string
          description: The dataset's name. A site may approve with a name of its own.
        eta:
          type: number
          format: double
          description: "The penalty of mom-dsvm. Default: chosen from the data."
          nullable: true
        exclude:
          type: array
          description: Columns to leave out.
          items:
            type: string
          nullable: true
        exposure:
          type: string
          description: "poisson: the column with the time or population at risk."
          nullable: true
        folds:
          type: integer
          format: int32
          description: "The folds of the cross-validation that picks from a list of\
            \ C. Default: 5."
          nullable: true
        gamma:
          type: number
          format: double
          description: "The penalty of pdmm and douglas-rachford. Default: chosen\
            \ from the data."
          nullable: true
        group:
          type: string
          description: The column that says whose row it is. It is never a feature
            and never leaves its site.
          nullable: true
        hardMargin:
          type: boolean
          description: "random-projection: allow no row inside the margin."
          nullable: true
        holdout:
          type: number
          format: double
          description: "The share of its rows that each site keeps for evaluation.\
            \ Default: 0."
        kernel:
          allOf:
          - $ref: "#/components/schemas/Kernel"
          nullable: true
        label:
          type: string
          description: The column to predict. LIBSVM files need none.
          nullable: true
        lossBudget:
          type: number
          format: double
          description: "In place of C: the most that the hinge losses may add up to."
          nullable: true
        maxRounds:
          type: integer
          format: int32
          description: "The most rounds to run. Default: the method's own."
          nullable: true
        members:
          type: array
          description: "The participants, this one among them."
          items:
            type: string
        missing:
          type: string
          description: "Regressions: leave out a row that lacks a value, or put the\
            \ mean in its place."
          enum:
          - drop
          - mean
          nullable: true
        multiclass:
          type: string
          description: "How more than two classes are told apart. Default: one-vs-rest."
          enum:
          - one-vs-rest
          - one-vs-one
        name:
          type: string
          description: "A short name, for lists."
          nullable: true
        noise:
          type: number
          format: double
          description: "mom-dsvm: the deviation of Laplace noise on what is sent.\
            \ It is no privacy guarantee."
          nullable: true
        noisyLinks:
          type: boolean
          description: "mom-dsvm: use the form that tolerates noisy links."
          nullable: true
        onMemberLoss:
          type: string
          description: "What to do when a member has been away for waitLimit. Default:\
            \ wait, and then fail."
          enum:
          - wait
          - continue
        online:
          type: boolean
          description: "Keep following the datasets as rows come and go. Default:\
            \ false."
        overlap:
          type: string
          description: "auto and douglas-rachford: a column that identifies a row\
            \ across sites, so that it counts once. Salted hashes of its values are\
            \ sent."
          nullable: true
        positiveLabels:
          type: array
          description: Train these labels against all others.
          items:
            type: string
          nullable: true
        privacy:
          allOf:
          - $ref: "#/components/schemas/Privacy"
          nullable: true
        probability:
          type: boolean
          description: "Fit probabilities to the scores. Default: false."
          nullable: true
        purpose:
          type: string
          description: "Why the session is proposed, for those who approve it."
          nullable: true
        quantizeBits:
          type: integer
          format: int32
          description: "mom-dsvm: round what is sent to this many bits. Implies noisyLinks."
          nullable: true
        reference:
          type: object
          additionalProperties:
            type: string
            description: "Regressions: for a column of text, the level that the others\
              \ are compared with."
          description: "Regressions: for a column of text, the level that the others\
            \ are compared with."
          nullable: true
        relaxation:
          type: number
          format: double
          description: "douglas-rachford: the relaxation of each step. Default: 1."
          nullable: true
        rho:
          type: number
          format: double
          description: "The penalty of admm. Default: chosen from the data."
          nullable: true
        robust:
          type: boolean
          description: "Regressions: give HC0 standard errors."
          nullable: true
        sampleWeight:
          type: string
          description: A column that says how much each row counts.
          nullable: true
        scaling:
          type: string
          description: "Default: standard for tables, none for LIBSVM files."
          enum:
          - standard
          - none
          nullable: true
        seed:
          type: integer
          format: int64
          description: "Fixes the random features. Default: new for each session."
          nullable: true
        sharedPoints:
          type: integer
          format: int32
          description: "douglas-rachford with a kernel: the points at which the members'\
            \ models must agree."
          nullable: true
        siteEffects:
          type: boolean
          description: "Regressions: fit an intercept for each site."
          nullable: true
        time:
          type: string
          description: "cox: the column with the time to the event, or to the end\
            \ of follow-up."
          nullable: true
        tolerance:
          type: number
          format: double
          description: "The relative distance to the optimum at which to stop. Default:\
            \ 0.001."
        topology:
          allOf:
          - $ref: "#/components/schemas/TopologySpec"
          nullable: true
        validation:
          type: string
          description: "leave-one-site-out: also judge each site's rows by a model\
            \ of the other sites' rows."
          enum:
          - leave-one-site-out
          nullable: true
        waitLimit:
          type: string
          description: "An ISO 8601 duration. Default: PT1H."
          example: PT1H
        where:
          type: array
          description: Use only the rows for which all of these hold.
          items:
            $ref: "#/components/schemas/Condition"
          nullable: true
      required:
      - dataset
      - members
    SessionSummary:
      type: object
      description: "The federation's figures, and this site's own beside them."
      properties:
        classes:
          type: array
          description: The same for each class. Empty without a label.
          items:
            $ref: "#/components/schemas/ClassSummary"
        columns:
          type: array
          description: The figures over all classes.
          items:
            $ref: "#/components/schemas/ColumnSummary"
        local:
          allOf:
          - $ref: "#/components/schemas/SummaryTable"
          nullable: true
        rows:
          type: integer
          format: int64
          description: The federation's rows.
          example: 920
      required:
      - classes
      - columns
      - rows
    Sigmoid:
      type: object
      description: P(positive) = 1 / (1 + exp(-(slope * score + offset))).
      properties:
        offset:
          type: number
          format: double
          description: Added to the product.
          example: 0.05
        slope:
          type: number
          format: double
          description: Multiplies the score.
          example: -1.2
      required:
      - offset
      - slope
    SiteEffect:
      type: object
      description: What is added to the scores of one site's rows.
      properties:
        offsets:
          type: array
          description: One for each classifier.
          items:
            type: number
            format: double
        site:
          type: string
          description: The member.
          example: budapest
      required:
      - offsets
      - site
    SiteValidation:
      type: object
      description: How a model of the other members' rows does on one site's training
        rows. A figure that does not apply is null.
      properties:
        accuracy:
          type: number
          format: double
          description: "svm and logistic: the share predicted rightly."
          example: 0.82
          nullable: true
        auc:
          type: number
          format: double
          description: "svm and logistic: the area under the ROC curve."
          example: 0.88
          nullable: true
        brier:
          type: number
          format: double
          description: "logistic: the mean squared error of the probability."
          example: 0.14
          nullable: true
        concordance:
          type: number
          format: double
          description: "cox: Harrell's C."
          example: 0.65
          nullable: true
        deviance:
          type: number
          format: double
          description: "logistic and poisson: the deviance."
          example: 251.6
          nullable: true
        rSquared:
          type: number
          format: double
          description: "linear: the share of the site's variance that is explained."
          example: 0.28
          nullable: true
        rmse:
          type: number
          format: double
          description: "linear and poisson: the root of the mean squared error."
          example: 0.74
          nullable: true
        rows:
          type: integer
          format: int64
          description: Its rows.
          example: 293
        site:
          type: string
          description: The member that was left out.
          example: budapest
      required:
      - rows
      - site
    SpentSinceBackup:
      type: object
      description: The privacy budget that was spent between a backup and its restore.
      properties:
        datasets:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Budget"
          description: "The sum of the sessions' costs, by dataset. Empty if there\
            \ were none."
      required:
      - datasets
    SqlQuery:
      type: object
      description: A query whose result becomes the dataset.
      properties:
        connection:
          type: string
          description: A name under entente.datasets.connections.
          example: warehouse
        sql:
          type: string
          description: One SELECT. It runs read-only.
          example: "SELECT age, chol, disease FROM patients"
      required:
      - connection
      - sql
    SummaryTable:
      type: object
      description: "The figures of each column, over all rows and for each class."
      properties:
        classes:
          type: array
          description: The same for each class. Empty without a label.
          items:
            $ref: "#/components/schemas/ClassSummary"
        columns:
          type: array
          description: The figures over all classes.
          items:
            $ref: "#/components/schemas/ColumnSummary"
        rows:
          type: integer
          format: int64
          description: The rows that the table describes.
          example: 920
      required:
      - classes
      - columns
      - rows
    Token:
      type: object
      description: A named token for the operator API.
      properties:
        createdAt:
          type: string
          format: date-time
          description: When it was made.
          example: 2026-03-01T09:30:00Z
        expiresAt:
          type: string
          format: date-time
          description: "When it stops working, if ever."
          example: 2030-01-01T00:00:00Z
          nullable: true
        name:
          type: string
          description: The audit log records its holder as token:NAME.
          example: prometheus
        revokedAt:
          type: string
          format: date-time
          description: "When it was revoked, if it was."
          example: 2026-06-01T16:00:00Z
          nullable: true
        roles:
          type: array
          description: What its holder may do.
          example:
          - metrics
          items:
            type: string
            description: What its holder may do.
            enum:
            - admin
            - steward
            - analyst
            - viewer
            - metrics
            example: "[\"metrics\"]"
        secret:
          type: string
          description: "The bearer token. It is shown once, when it is made; only\
            \ its hash is stored."
          example: entente_…
          nullable: true
      required:
      - createdAt
      - name
      - roles
    TopologySpec:
      type: object
      description: "Who talks to whom. Default: every link that works."
      example:
        type: ring
      properties:
        edges:
          type: array
          description: "For custom: pairs of member names."
          items:
            type: array
            items:
              type: string
          nullable: true
        schedule:
          type: array
          description: "For switching: one list of edges a round, repeated."
          items:
            type: array
            items:
              type: array
              items:
                type: string
          nullable: true
        type:
          type: string
          description: "Rings and lines follow the order of the members, and the first\
            \ is a star's hub."
          enum:
          - complete
          - ring
          - line
          - star
          - custom
          - switching
      required:
      - type
    Traffic:
      type: object
      description: "The frames between this site and the other members, without HTTP's\
        \ and TLS's own bytes."
      properties:
        bytesReceived:
          type: integer
          format: int64
          description: Bytes that it received.
          example: 47980
        bytesSent:
          type: integer
          format: int64
          description: Bytes that this site sent.
          example: 48210
        messagesReceived:
          type: integer
          format: int64
          description: Frames that it received.
          example: 60
        messagesSent:
          type: integer
          format: int64
          description: Frames that it sent.
          example: 61
      required:
      - bytesReceived
      - bytesSent
      - messagesReceived
      - messagesSent
  securitySchemes:
    token:
      description: "The admin token, a named token, or a JWT from the configured OpenID\
        \ Connect issuer."
      scheme: bearer
      type: http
