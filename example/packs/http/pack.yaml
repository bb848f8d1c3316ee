description: A .http file with an example of each request.
# Text from the spec must not become a line of its own, a directive or a variable, which some clients run as code.
language:
  extensions: [http]
  escapes:
    '\': '\'
    '"': '"'
    "\n": ' '
    "\r": ' '
    '{{': '{\u007b'
    '##': '#\u0023'
    '??': '?\u003f'
    '<': '\u003c'
    '>': '\u003e'
  comment: { line: '# | ', replace: { '{{': '{ {' } }
  # This is how a JSON body is written, with its lines kept.
  docComment: { replace: { '{{': '{\u007b' } }
files:
  - template: requests.http.mustache
  # Any line of a text could have a meaning in a .http file, so these bodies have files of their own.
  - template: text.mustache
    each: operation
    when: body.content.encodedAs == "text"
    output: 'bodies/{{fileName}}.txt'
  - template: text.mustache
    each: operation
    when: body.content.encodedAs == "jsonLines"
    output: 'bodies/{{fileName}}.txt'
