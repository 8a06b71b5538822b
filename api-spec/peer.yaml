openapi: 3.0.3
info:
  title: Entente peer API
  version: "1"
  description: |
    What participants say to each other. The port speaks HTTP/1.1 over TLS 1.3 and nothing else. Each side shows a
    self-signed certificate, and accepts the other's only if it has pinned the SHA-256 of that public key or of one
    that endorsed it. Host names and dates are not checked. An unknown key fails the handshake, so there is no 401.

    A caller keeps its connection open and pipelines its requests; one that is idle for the server's timeout (8 s by
    default) is closed. So is one whose body stalls for that long, or takes longer than that and as much again for
    each 256 KiB.
servers:
  - url: https://127.0.0.1:8443
paths:
  /peer/v1/hello:
    get:
      operationId: hello
      summary: Confirm names and versions
      description: The first request on a connection, and the heartbeat after 2 s without another.
      parameters:
        - $ref: "#/components/parameters/Protocol"
        - $ref: "#/components/parameters/Release"
      responses:
        "200":
          description: The server trusts the caller.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Hello"}
        "400":
          description: The caller speaks another version, or not HTTP/1.1 within the limits on headers.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
  /peer/v1/frames:
    post:
      operationId: pushFrames
      summary: Deliver frames
      description: |
        Frames may come in any order, and a repeat is harmless. Each is taken or refused on its own. If any is
        refused, the answer has the status of the first and lists them all in `refusals`; the rest were taken. A
        problem without `refusals` is about the whole body, and nothing was taken. The caller sends a frame again
        after a 429, a 5xx or no answer, and never after another refusal.
      parameters:
        - $ref: "#/components/parameters/Protocol"
        - $ref: "#/components/parameters/Release"
      requestBody:
        description: The frames.
        required: true
        content:
          application/octet-stream:
            schema: {$ref: "#/components/schemas/Frames"}
      responses:
        "204":
          description: Every frame was taken.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
        "400":
          description: The body is not frames, or the caller speaks another version.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        "403":
          description: A frame's sender is not the caller, or the caller is no member of its session.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        "409":
          description: A frame repeats an earlier one with another body.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        "413":
          description: The body has too many bytes or frames, or the caller is over another limit.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        "429":
          description: The server cannot take a frame now.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
  /peer/v1/polls:
    post:
      operationId: pollFrames
      summary: Collect the frames that wait for the caller
      description: |
        For a caller that the server cannot dial. The answer comes as soon as there is a frame, or after 2 s. Keep
        several polls pipelined on one connection, and send the receipts on another. Frames without a receipt are
        delivered again when that connection ends, when the caller polls on a new one, or after some seconds.
      parameters:
        - $ref: "#/components/parameters/Protocol"
        - $ref: "#/components/parameters/Release"
      responses:
        "200":
          description: Frames, which need a receipt.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
            Entente-Delivery:
              description: Names these frames in their receipt.
              required: true
              schema:
                type: string
                example: "41"
          content:
            application/octet-stream:
              schema: {$ref: "#/components/schemas/Frames"}
        "204":
          description: Nothing waits, or the server now dials the caller itself.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
        "400":
          description: The caller speaks another version.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
  /peer/v1/receipts:
    post:
      operationId: confirmDelivery
      summary: Say what became of collected frames
      description: A receipt for an unknown delivery changes nothing.
      parameters:
        - $ref: "#/components/parameters/Protocol"
        - $ref: "#/components/parameters/Release"
      requestBody:
        description: The receipt.
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Receipt"}
      responses:
        "204":
          description: Noted.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
        "400":
          description: The body is no receipt, or the caller speaks another version.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        "413":
          description: The body is over 256 KiB.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
  /peer/v1/offers:
    post:
      operationId: exchangeOffers
      summary: Ask what the server shows the caller of its datasets
      description: |
        Version 0.1.0 lacks this route, and offers nothing. A caller without a peer port cannot be asked, so it puts its
        own offers in the body, when they change and every 15 s. The server keeps them for a minute.
      parameters:
        - $ref: "#/components/parameters/Protocol"
        - $ref: "#/components/parameters/Release"
      requestBody:
        description: The caller's offers to the server.
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Offers"}
      responses:
        "200":
          description: The server's offers to the caller.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Offers"}
        "400":
          description: The body is not offers, or the caller speaks another version.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        "413":
          description: The body is over 256 KiB.
          headers:
            Entente-Protocol: {$ref: "#/components/headers/Protocol"}
            Entente-Collect: {$ref: "#/components/headers/Collect"}
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
components:
  parameters:
    Release:
      name: Entente-Release
      in: header
      description: The version of Entente that the caller runs, for people to read. Version 0.1.0 sends none.
      schema:
        type: string
        example: 0.2.0
    Protocol:
      name: Entente-Protocol
      in: header
      description: The version of these routes and of the frames' layout, which is 1. Without it, the server's is assumed.
      schema:
        type: string
        example: "1"
  headers:
    Protocol:
      description: The server's version of these routes, sent in every answer. Each session agrees separately, in its joins, on the version of what its members compute.
      required: true
      schema:
        type: string
        example: "1"
    Collect:
      description: True while the server has no working connection to the caller, who should then poll.
      required: true
      schema:
        type: boolean
        example: false
  schemas:
    Hello:
      type: object
      description: Who is at each end.
      required: [name]
      properties:
        name:
          type: string
          description: The server's name.
          example: budapest
        caller:
          type: string
          description: The name under which the server has pinned the caller's key.
          example: zurich
        version:
          type: string
          description: The version of Entente that the server runs, for people to read. Version 0.1.0 sends none.
          example: 0.2.0
    Frames:
      type: string
      format: binary
      description: |
        1 to 256 frames, one after another, of at most 1,048,875 bytes together. Numbers are big-endian.

        | bytes | field |
        |---|---|
        | 4 | `ENTE` |
        | 1 | version of this layout: 1, whatever version the session has agreed on |
        | 1 | kind: 0 gossip, 1 end, 2 up, 3 down, 4 direct |
        | 1 | topic, or what the message discloses: 0 agreement, 1 schema, 2 statistics, 3 matrix, 4 training, 5 neighbour, 6 evaluation, 7 noised, 8 identifiers |
        | 16 | session |
        | 4 | epoch; 0 for gossip and end |
        | 8 | step; a digest of the message for gossip and end |
        | 2 + 2 | part, and the number of parts, at most 64 |
        | 1 + n | sender, in UTF-8 |
        | 4 + n | payload, at most 1 MiB |

        The example is one frame in hexadecimal: from `stub`, up, in step 7 of epoch 1.
      example: 454e54450102048d0f6c1e52a74b399e440c7a1f2b6d350000000100000000000000070000000104737475620000000401020304
    Offers:
      type: object
      description: What one site shows another. Entries that do not fit into 256 KiB are left out.
      required: [datasets, proposals]
      properties:
        datasets:
          type: array
          description: The datasets that its stewards offer.
          items:
            type: object
            required: [name, columns]
            properties:
              name: {type: string, description: The site's name for it., example: heart}
              description: {type: string, nullable: true, description: What its steward says of it., example: Angiography}
              columns: {$ref: "#/components/schemas/Columns"}
        proposals:
          type: array
          description: Its columns in the sessions that it has proposed and approved, and the other has yet to approve.
          items:
            type: object
            required: [session, columns]
            properties:
              session: {type: string, format: uuid, description: The session's id.}
              columns: {$ref: "#/components/schemas/Columns"}
    Columns:
      type: array
      description: The first 2,000 columns, but for names that read like a cell.
      items:
        type: object
        required: [name]
        properties:
          name: {type: string, description: The column's name., example: chol}
          type: {type: string, nullable: true, description: "number, text or empty; null under privacy.", example: number}
    Receipt:
      type: object
      description: The frames of a delivery were taken, but for those listed.
      required: [delivery]
      properties:
        delivery:
          type: string
          description: The Entente-Delivery of the poll's answer.
          example: "41"
        refusals:
          $ref: "#/components/schemas/Refusals"
    Refusals:
      type: array
      description: The frames that were not taken.
      maxItems: 256
      items:
        type: object
        required: [index, status, detail]
        properties:
          index:
            type: integer
            description: The frame's place in the body, from 0.
            example: 2
          status:
            type: integer
            description: As for a request with this frame alone.
            enum: [400, 403, 409, 413, 429]
            example: 409
          detail:
            type: string
            description: Why.
            example: The frame repeats an earlier one with another body.
    Problem:
      type: object
      description: An error, as RFC 9457 writes it.
      required: [type, title, status, detail]
      properties:
        type:
          type: string
          description: The kind of error.
          example: urn:entente:problem:conflict
        title:
          type: string
          description: The kind of error, in words.
          example: The request conflicts with what is stored
        status:
          type: integer
          description: The status of the answer.
          example: 409
        detail:
          type: string
          description: The cause.
          example: The frame repeats an earlier one with another body.
        refusals:
          $ref: "#/components/schemas/Refusals"
