# More wire cases: files, charsets, multipart bodies, and the parameters and replies that are easily lost.
# A request's `bytes` are its whole body, and `email` its parts as [type, name, file name, bytes in Latin-1].

- name: bytes that the server calls text are a file
  op: {responses: {'200': &download {description: ok, content: {application/octet-stream: {schema: &binary {type: string, format: binary}}}}}}
  call: {}
  reply: {headers: {content-type: text/csv}, bytes: &odd [99, 233, 0, 255]}
  result: {bytes: *odd}

- name: bytes that the server calls JSON are a file in 2.0
  version: '2.0'
  op: {produces: [application/json], responses: {'200': {description: ok, schema: {type: file}}}}
  call: {}
  reply: {headers: {content-type: application/json}, bytes: [123, 32, 125]}
  result: {bytes: [123, 32, 125]}

- name: bytes that the server calls JSON Lines are a file in 3.1, which needs no schema for them
  version: 3.1.0
  op: {responses: {'200': {description: ok, content: {application/octet-stream: {}}}}}
  call: {}
  reply: {headers: {content-type: application/x-ndjson}, bytes: [49, 10]}
  result: {bytes: [49, 10]}

- name: an image range covers SVG, under a status range
  version: 3.2.0
  op: {responses: {2XX: {description: ok, content: {image/*: {}}}}}
  call: {}
  reply: {status: 201, headers: {content-type: image/svg+xml}, bytes: *odd}
  result: {bytes: *odd}

- name: an empty download is an empty file
  op: {responses: {'200': *download}}
  call: {}
  reply: {headers: {content-type: text/plain}}
  result: {bytes: []}

- name: the error of a download is parsed
  op: {responses: {'200': *download}}
  call: {}
  reply: {status: 404, headers: &json {content-type: application/json}, text: '{"a":"é"}'}
  result: {body: {a: é}}

- name: a reply that may also be JSON keeps the bytes of a PDF
  op: {responses: &either {'200': {description: ok, content: {application/json: {schema: {type: object}}, application/pdf: {schema: *binary}}}}}
  call: {}
  reply: &pdf {headers: {content-type: application/pdf}, bytes: *odd}
  result: {bytes: *odd}

- name: a reply that may also be a PDF is parsed as JSON
  op: {responses: *either}
  call: {}
  reply: {headers: *json, text: '{"a":"é"}'}
  result: {body: {a: é}}

- name: one status is JSON and another a file
  op: {responses: {'200': *download, '202': {description: later, content: {application/json: {schema: {type: object}}}}}}
  call: {}
  reply: {status: 202, headers: *json, text: '{"a":1}'}
  result: {body: {a: 1}}

- name: an undeclared reply keeps the bytes of a PDF
  call: {}
  reply: *pdf
  result: {bytes: *odd}

- name: an undeclared reply in 2.0 is parsed as JSON
  version: '2.0'
  call: {}
  reply: {headers: *json, text: '[1]'}
  result: {body: [1]}

- name: a wildcard reply keeps the bytes of a PDF
  op: {responses: &anything {'200': {description: ok, content: {'*/*': {schema: {type: string}}}}}}
  call: {}
  reply: *pdf
  result: {bytes: *odd}

- name: a wildcard reply may be text
  op: {responses: *anything}
  call: {}
  reply: {headers: &text {content-type: text/plain}, text: é}
  result: {body: é}

- name: text is read in the charset of the reply
  op: {responses: &plain {'200': {description: ok, content: {text/plain: {schema: {type: string}}}}}}
  call: {}
  reply: {headers: {content-type: text/plain; charset=windows-1252}, bytes: [128, 233]}
  result: {body: €é}

- name: text is read in the declared charset if the reply names none
  op: {responses: {'200': {description: ok, content: {text/plain; charset=Shift_JIS: {schema: {type: string}}}}}}
  call: {}
  reply: {headers: *text, bytes: [147, 250]}
  result: {body: 日}

- name: JSON is read in the declared charset
  version: '2.0'
  op: {produces: [application/json; charset=ISO-8859-1], responses: {'200': {description: ok, schema: {type: array, items: {type: string}}}}}
  call: {}
  reply: {headers: {content-type: 'application/json; charset="ISO-8859-1"'}, bytes: [91, 34, 233, 34, 93]}
  result: {body: [é]}

- name: text is sent in Windows-1252
  method: post
  op: {requestBody: {content: {text/plain; charset=windows-1252: {schema: {type: string, enum: [€é]}}}}}
  call: {body: €é}
  request: {bytes: [128, 233], headers: {content-type: text/plain; charset=windows-1252}}

- name: text is sent in UTF-16, with its mark
  method: post
  op: {requestBody: {content: {text/plain; charset=utf-16: {schema: {type: string, enum: [a]}}}}}
  call: {body: a}
  request: {bytes: [254, 255, 0, 97]}

- name: JSON is sent in the charset that 2.0 consumes
  version: '2.0'
  body: {type: array, items: {type: string, enum: [é]}}
  op: {consumes: [application/json; charset=iso-8859-1]}
  call: {body: [é]}
  request: {bytes: [91, 34, 233, 34, 93]}

- name: a form is sent in its charset, and under that name
  method: post
  op: {requestBody: {content: {application/x-www-form-urlencoded; charset=iso-8859-1: {schema: &accent {type: object, properties: {a: {type: string, enum: [é]}}}}}}}
  call: {body: {a: é}}
  request: {text: a=%E9, headers: {content-type: application/x-www-form-urlencoded; charset=iso-8859-1}}

- name: a text part is sent in the charset of the whole body
  method: post
  op: {requestBody: {content: {multipart/form-data; charset=iso-8859-1: {schema: *accent}}}}
  call: {body: {a: é}}
  request: {email: [[text/plain, a, null, é]]}

- name: a character that the charset lacks is refused
  method: post
  op: {requestBody: {content: {text/plain; charset=iso-8859-1: {schema: {type: string}}}}}
  call: {body: €}
  refused: €

- name: a charset that the platform lacks is refused
  method: post
  op: {requestBody: {content: {text/plain; charset=ebcdic: {schema: {type: string}}}}}
  call: {body: é}
  refused: Cannot send text in the charset ebcdic

- name: a file chooses multipart over JSON and a URL-encoded form
  method: post
  op:
    requestBody: &threeWays
      content:
        application/json: {schema: &scans {type: object, properties: {note: {type: string}, scans: {type: array, items: *binary}}}}
        application/x-www-form-urlencoded: {schema: *scans}
        multipart/form-data: {schema: *scans}
  call: {body: {note: n, scans: [&file {$file: a.txt, text: A}]}}
  request: {parts: [[note, n], [scans, A, a.txt]]}

- name: without a file the same body is JSON
  method: post
  op: {requestBody: *threeWays}
  call: {body: {note: n}}
  request: {json: {note: n}}

- name: a whole file chooses the media type that is its own
  version: 3.1.0
  method: put
  op: {requestBody: {content: {application/json: {schema: {type: object}}, image/png: {}, image/gif: {}}}}
  call: {body: {$file: a.gif, text: G, type: image/gif}}
  request: {text: G, headers: {content-type: image/gif}}

- name: a file deep inside JSON is refused
  body: {type: object}
  call: {body: {a: [{b: *file}]}}
  refused: file

- name: a file inside a JSON part is refused
  method: post
  op: {requestBody: {content: {multipart/form-data: {schema: {type: object, properties: {a: {type: object}}}}}}}
  call: {body: {a: {b: *file}}}
  refused: file

- name: an object is refused for XML
  version: '2.0'
  body: {type: object}
  op: {consumes: [application/xml]}
  call: {body: {a: 1}}
  refused: application/xml

- name: an object is refused for an XML part
  method: post
  op: {requestBody: {content: {multipart/form-data: {schema: {type: object, properties: {a: {type: object}}}, encoding: {a: {contentType: text/xml}}}}}}
  call: {body: {a: {b: 1}}}
  refused: text/xml

- name: an object passes over XML for JSON
  method: post
  op: {requestBody: &xmlOrJson {content: {application/xml: {schema: {type: object}}, application/json: {schema: {type: object}}}}}
  call: {body: {a: 1}}
  request: {json: {a: 1}, headers: *json}

- name: a string passes over JSON for XML
  method: post
  op: {requestBody: *xmlOrJson}
  call: {body: <a/>}
  request: {text: <a/>, headers: {content-type: application/xml}}

- name: parts by their position
  version: 3.2.0
  method: post
  op:
    requestBody:
      content:
        multipart/mixed:
          schema: {type: array, prefixItems: [{type: object, required: [n], properties: {n: {type: integer}}}, {type: integer}], items: {}}
          prefixEncoding: [{contentType: application/vnd.a+json}, {contentType: text/plain}]
          itemEncoding: {contentType: 'image/png, image/jpeg'}
  call: {body: [{n: 1}, 2, {$file: a.jpg, text: J}, {$file: b, text: P}, {$file: c.png, text: G, type: image/gif}]}
  request:
    email:
      - [application/vnd.a+json, null, null, '{"n":1}']
      - [text/plain, null, null, '2']
      - [image/jpeg, null, a.jpg, J]
      - [image/png, null, b, P]
      - [image/gif, null, c.png, G]

- name: parts by an item schema
  version: 3.2.0
  method: post
  op: {requestBody: {content: {multipart/mixed: {itemSchema: {type: object, required: [n]}, itemEncoding: {contentType: application/json}}}}}
  call: {body: [{n: 1}, {n: 2}]}
  request: {email: [[application/json, null, null, '{"n":1}'], [application/json, null, null, '{"n":2}']]}

- name: a part that has parts
  version: 3.2.0
  method: post
  op:
    requestBody:
      content:
        multipart/mixed:
          schema: {type: array, prefixItems: [{type: string}, {type: array, items: {type: integer}}]}
          prefixEncoding: [{}, {contentType: multipart/mixed, itemEncoding: {contentType: application/json}}]
  call: {body: [a, [1, 2]]}
  request: {email: [[text/plain, null, null, a], [[application/json, null, null, '1'], [application/json, null, null, '2']]]}

- name: named parts of multipart/related, with a declared boundary and a charset
  method: post
  op:
    requestBody:
      content:
        'multipart/related; boundary="a b"':
          schema: {type: object, required: [a, scan], properties: {a: {type: string, enum: [é]}, scan: *binary}}
          encoding: {a: {contentType: text/plain; charset=iso-8859-1}}
  call: {body: {a: é, scan: *file}}
  request:
    headers: {content-type: 'multipart/related; boundary="a b"'}
    email: [[text/plain, a, null, é], [application/octet-stream, scan, a.txt, A]]

- name: a part that holds the declared boundary is refused
  method: post
  op: {requestBody: {content: {multipart/form-data; boundary=cut: {schema: {type: object, properties: {a: {type: string}}}}}}}
  call: {body: {a: "x\r\n--cut--"}}
  refused: boundary

- name: a multipart range is sent as a form
  method: post
  op: {requestBody: {content: {multipart/*: {schema: *scans}}}}
  call: {body: {scans: [*file]}}
  request: {parts: [[scans, A, a.txt]]}

- name: a multipart reply is a list
  version: 3.2.0
  op: {responses: {'200': {description: ok, content: {multipart/mixed: {schema: {type: array, prefixItems: [{type: object}, {type: integer}], items: {type: string}}}}}}}
  call: {}
  reply:
    headers: {content-type: 'multipart/mixed; boundary="a+b"'}
    text: "preamble\r\n--a+b\r\nContent-Type: application/json\r\n\r\n{\"n\":1}\r\n--a+b \r\n\r\n2\r\n--a+b\r\n\r\né\r\n--a+bc\r\n--a+b--\r\nepilogue"
  result: {body: [{n: 1}, 2, "é\r\n--a+bc"]}

- name: a multipart reply is an object
  op: {responses: {'200': {description: ok, content: {multipart/form-data: {schema: {type: object, properties: {ok: {type: boolean}, tags: {type: array, items: {type: string}}}}}}}}}
  call: {}
  reply:
    headers: {content-type: multipart/form-data; boundary=b}
    text: "--b\r\nContent-Disposition: form-data; name=ok\r\n\r\ntrue\r\n--b\r\ncontent-disposition: form-data; name=\"tags\"\r\n\r\n1\r\n--b--"
  result: {body: {ok: true, tags: ['1']}}

- name: events as the body
  version: 3.2.0
  method: post
  op: {requestBody: {content: {text/event-stream: {itemSchema: {type: object, properties: {data: {type: string}}}}}}}
  call: {body: [{event: e, id: '1', retry: 5, data: "a\n b"}, {data: ''}]}
  request: {text: "event: e\nid: 1\nretry: 5\ndata: a\ndata:  b\n\ndata: \n\n", headers: {content-type: text/event-stream}}

- name: an event's name cannot start another field
  method: post
  op: {requestBody: {content: {text/event-stream: {}}}}
  call: {body: [{event: "a\nb", data: c}]}
  refused: line break

- name: the headers that the client sets are not required
  version: '2.0'
  method: post
  op:
    parameters: &reserved
      - {name: authorization, in: header, required: true, type: string}
      - {name: Accept, in: header, required: true, type: string}
      - {name: Content-Type, in: header, required: true, type: string}
      - {name: body, in: body, schema: {type: object}}
  call: {body: {}}
  request: {headers: {authorization: null, content-type: application/json}}

- name: the headers that the client sets can be given
  version: '2.0'
  method: post
  op: {consumes: [application/json, application/a+json], parameters: *reserved}
  call: {authorization: Key k, Accept: '*/*;q=1', Content-Type: application/a+json, body: {}}
  request: {headers: {authorization: Key k, accept: '*/*;q=1', content-type: application/a+json}}

- name: a list in an exploded object repeats its key, also with one item
  op:
    parameters:
      - {name: paging, in: query, schema: {type: object, properties: {sort: {type: array, items: {type: string}}, ids: {type: array, items: {type: integer}}}}}
  call: {paging: {sort: ['age,desc', name], ids: [1]}}
  request: {line: 'GET /x?sort=age%2Cdesc&sort=name&ids=1'}

- name: null is the empty value in 3.0
  op:
    parameters:
      - {name: a, in: query, required: true, schema: {type: string, format: date, nullable: true}}
      - {name: b, in: query, required: true, schema: {type: array, items: {type: integer}, nullable: true}}
      - {name: c, in: query, schema: {type: integer, nullable: true}}
      - {name: d, in: header, required: true, schema: {type: integer, nullable: true}}
  call: {a: null, b: null, c: null, d: null}
  request: {line: 'GET /x?a=&b=', headers: {d: ''}}

- name: null is the empty value in 3.1
  version: 3.1.0
  schemas: {Shelf: {enum: [top, null]}}
  op:
    parameters:
      - {name: a, in: query, required: true, schema: {anyOf: [{type: integer}, {type: 'null'}]}}
      - {name: b, in: query, required: true, schema: {$ref: '#/components/schemas/Shelf'}}
      - {name: c, in: query, required: true, style: deepObject, schema: {type: [object, 'null']}}
  call: {a: null, b: null, c: null}
  request: {line: 'GET /x?a=&b=&c='}

- name: null is refused where it is no value
  op: {parameters: [{name: shelf, in: query, required: true, schema: {type: integer}}]}
  call: {shelf: null}
  refused: shelf

- name: each level of a list has its own collectionFormat
  version: '2.0'
  method: post
  path: '/x/{p}'
  op:
    consumes: [application/x-www-form-urlencoded]
    parameters:
      - {name: p, in: path, required: true, type: array, items: &piped {type: array, collectionFormat: pipes, items: {type: integer}}}
      - {name: q, in: query, type: array, collectionFormat: ssv, items: {type: array, items: *piped}}
      - {name: m, in: query, type: array, collectionFormat: multi, items: {type: array, items: {type: integer}}}
      - {name: h, in: header, type: array, items: *piped}
      - {name: f, in: formData, type: array, items: *piped}
  call: {p: &grid [[1, 2], [3]], q: [*grid, [[4]]], m: *grid, h: *grid, f: *grid}
  request: {line: 'POST /x/1%7C2,3?q=1%7C2,3%204&m=1,2&m=3', headers: {h: '1|2,3'}, form: [[f, '1|2,3']]}

- name: a number that arrives as text is converted
  op: {responses: {'200': {description: ok, content: {text/plain: {schema: {type: number}}}}}}
  call: {}
  reply: {headers: *text, text: "-1.5\n"}
  result: {body: -1.5}

- name: a flag that is declared as JSON and arrives as text is converted
  version: '2.0'
  op: {responses: {'200': {description: ok, schema: {type: boolean}}}}
  call: {}
  reply: {headers: *text, text: 'false'}
  result: {body: false}

- name: a flag may arrive as Python and .NET print it
  op: {responses: {'200': {description: ok, content: {text/plain: {schema: {type: boolean}}}}}}
  call: {}
  reply: {headers: *text, text: 'True'}
  result: {body: true}

- name: a nullable number under a wildcard is converted, also without a content type
  version: 3.1.0
  op: {responses: {'200': {description: ok, content: {'*/*': {schema: {type: [integer, 'null']}}}}}}
  call: {}
  reply: {text: '0'}
  result: {body: 0}

- name: digits that are declared as a string stay text
  op: {responses: *plain}
  call: {}
  reply: {headers: *text, text: '42'}
  result: {body: '42'}

- name: null in a multipart body is the empty value, or JSON where the part is
  method: patch
  op:
    requestBody:
      content:
        multipart/form-data:
          schema: &nullable
            required: [name]
            properties:
              name: {type: string}
              note: {type: string}
              row: {type: integer, nullable: true}
              sown: {type: string, format: date, nullable: true}
              photo: {type: string, format: binary, nullable: true}
              soil: {type: object, nullable: true, properties: {ph: {type: number, nullable: true}}}
              beds: {type: array, nullable: true, items: {type: integer}}
              yields: {type: array, items: {type: integer, nullable: true}}
  call: {body: &nulls {name: a, note: null, row: null, sown: null, photo: null, soil: null, beds: null, yields: [1, null, 3]}}
  request: {parts: &sentNulls [[name, a], [row, ''], [sown, ''], [photo, ''], [soil, 'null'], [beds, ''], [yields, '1'], [yields, ''], [yields, '3']]}

- name: null in a URL-encoded form is sent in the same way
  method: patch
  op: &nullableForm {requestBody: {content: {application/x-www-form-urlencoded: {schema: *nullable}}}}
  call: {body: *nulls}
  request: {form: *sentNulls}

- name: null inside a field of JSON stays as it is
  method: patch
  op: *nullableForm
  call: {body: {name: a, soil: {ph: null}}}
  request: {form: [[name, a], [soil, '{"ph":null}']]}

- name: null is refused for a required field that cannot be null
  method: patch
  op: *nullableForm
  call: {body: {name: null}}
  refused: null in "name"

- name: null is refused in a list that cannot hold it
  method: patch
  op: *nullableForm
  call: {body: {name: a, beds: [1, null]}}
  refused: null in "beds"

- name: null is sent inside a style, and for further keys
  version: 3.1.0
  method: post
  schemas: {Plot: {type: object, properties: {row: {type: [integer, 'null']}, note: {type: string}, next: {$ref: '#/components/schemas/Plot'}}}}
  op:
    requestBody:
      content:
        application/x-www-form-urlencoded:
          schema:
            properties:
              plot: {$ref: '#/components/schemas/Plot'}
              rows: {type: array, items: {anyOf: [{type: integer}, {type: 'null'}]}}
              note: {type: string}
            additionalProperties: {type: [integer, 'null']}
          encoding: {plot: {style: deepObject, explode: true}, rows: {explode: false}}
  call: {body: {plot: {row: null, note: null, next: {row: null}}, rows: [1, null, 3], note: null, more: null}}
  request: {form: [['plot[row]', ''], ['plot[next][row]', ''], [rows, '1,,3'], [more, '']]}
  flatOnly: true

- name: null in Swagger 2.0's formData
  version: '2.0'
  method: post
  op:
    consumes: [multipart/form-data]
    parameters:
      - {name: row, in: formData, type: integer, x-nullable: true}
      - {name: note, in: formData, type: string}
      - {name: yields, in: formData, type: array, items: {type: integer, x-nullable: true}}
  call: {row: null, note: null, yields: [1, null]}
  request: {parts: [[row, ''], [yields, '1,']]}

- name: a part is text or data by its schema, whatever it is called
  op: {responses: {'200': {description: ok, content: {multipart/form-data: {schema: {properties: {note: {type: string}, size: {type: integer}, soil: {type: object}}}}}}}}
  call: {}
  reply:
    headers: {content-type: multipart/form-data; boundary=b}
    text: "--b\r\nContent-Disposition: form-data; name=\"oldFilename\"\r\n\r\na.png\r\n\
      --b\r\nContent-Disposition: form-data; name=\"note\"; filename=\"note\"\r\n\r\n7\r\n\
      --b\r\nContent-Disposition: form-data; name=\"size\"\r\nContent-Type: application/octet-stream\r\n\r\n7\r\n\
      --b\r\nContent-Disposition: form-data; name=\"soil\"; filename=\"blob\"\r\n\r\n{}\r\n--b--\r\n"
  result: {body: {oldFilename: a.png, note: '7', size: 7, soil: {}}}

- name: the error of a download is read as its schema says, even under the label of the download
  version: '2.0'
  schemas: {Fault: {properties: {reason: {type: string}}}}
  op:
    produces: [application/zip]
    responses: {'200': {description: ok, schema: {type: file}}, default: {description: no, schema: {$ref: '#/definitions/Fault'}}}
  call: {}
  reply: {status: 409, headers: {content-type: application/zip}, text: '{"reason":"busy"}'}
  result: {body: {reason: busy}}
