# Quotes, backslashes, line breaks, comment marks and interpolation in descriptions and values.
openapi: 3.1.0
info:
  title: "Text with \"quotes\", */ and\na second line"
  version: 1 'beta'
  description: Ends a comment --> or a script </script>, or starts <b>markup</b> & more.
paths:
  /quotes:
    get:
      operationId: quotes
      summary: It's "quoted" and `ticked`, with """ and ''' inside, and ends in "
      responses: { 204: { description: Done. } }
  /comments:
    get:
      operationId: commentMarks
      summary: 'Has /* and */, // and #, -- and ?>'
      description: "One line\n=end\nand another, after a carriage return\rand a line separator\u2028too."
      parameters:
        - name: accept
          in: query
          description: "Takes */* and\nmore."
          schema: { type: string, default: '*/*' }
      responses: { 204: { description: "Done */ and\ndusted." } }
  /backslashes:
    get:
      operationId: backslashes
      summary: Reads C:\users\new and \x, and ends in \
      responses: { 204: { description: Done. } }
components:
  schemas:
    Described:
      description: "A model with \"\"\", */ and\na second line that ends in \\"
      type: object
      properties:
        note: { type: string, description: "A property with \", */ and\na second line." }
    Interpolation:
      description: 'Not code: ${kite}, $kite, #{kite}, {kite}, {{kite}}, %s and \(kite).'
      type: string
      enum: ['${kite}', '#{kite}', '{{kite}}', '%s']
    Values: { type: string, enum: ["it's", 'say "hi"', 'back\slash', "two\nlines", '*/'] }
    Defaults:
      type: object
      properties:
        greeting: { type: string, default: "It's \"here\"\n\\", examples: ['`$HOME` */'] }
        path: { type: string, pattern: '^/\d+/["'']\w*/$' }
