# A reply that fits is read as `classes`, and gives the same JSON again. One that does not is refused with `message`.
schemas:
  Pet:
    type: object
    required: [kind]
    properties:
      kind: { type: string }
      born: { type: string, format: date }
      nick-name: { type: string, nullable: true }
      friend: { $ref: '#/components/schemas/Pet' }
    discriminator: { propertyName: kind }
  Cat: { allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { lives: { type: integer } } }] }
  Dog: { allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { size: { enum: [s, l] } } }] }
  Circle: { type: object, properties: { radius: { type: number } } }
  Square: { type: object, properties: { side: { type: number } } }
  Tree:
    oneOf:
      - { $ref: '#/components/schemas/Circle' }
      - { $ref: '#/components/schemas/Square' }
      - { type: array, items: { $ref: '#/components/schemas/Tree' } }
  Pets: { type: array, items: { $ref: '#/components/schemas/Pet' } }
cases:
  - name: a discriminator chooses the subtype
    model: Pets
    body: [{ kind: Dog, size: s }, { kind: Cat }, { kind: Pet, friend: { kind: Cat, lives: 9 } }]
    classes: [Dog, Cat, Pet]
  - name: null, an absent property and an undeclared one stay apart
    model: Pets
    body: [{ kind: Cat, nick-name: null, born: '2020-02-29' }, { kind: Cat, chip: { id: 1 } }]
    classes: [Cat, Cat]
  - name: the keys choose the member of a union that contains itself
    model: Tree
    body: [{ side: 1 }, [{ radius: 0.5 }]]
    classes: [Square, [Circle]]
  - name: an error has its declared model
    model: Square
    status: 404
    body: { side: 2 }
    classes: Square
  - name: an error that does not fit keeps its data
    model: Square
    status: 404
    body: { side: long }
    classes: dict
  - name: a value of another type is named
    model: Pets
    body: [{ kind: Cat, lives: true }]
    message: body[0].lives is True
  - name: a missing property is named
    model: Pet
    body: {}
    message: body lacks "kind"
