# What composition means for the types of a client. A case with `versions` is run in each of them.

- name: unions nest three deep, under one tag or several
  versions: [3.0.3, 3.1.0]
  body: {$ref: '#/components/schemas/Plant'}
  schemas:
    Plant: {oneOf: [{$ref: '#/components/schemas/Woody'}, {$ref: '#/components/schemas/Moss'}], discriminator: {propertyName: form}}
    Woody: {oneOf: [{$ref: '#/components/schemas/Tree'}, {$ref: '#/components/schemas/Vine'}], discriminator: {propertyName: form}}
    Tree: {oneOf: [{$ref: '#/components/schemas/Ash'}, {$ref: '#/components/schemas/Yew'}], discriminator: {propertyName: wood, mapping: {hard: '#/components/schemas/Ash', soft: '#/components/schemas/Yew'}}}
    Ash: {type: object, required: [form, wood, keys], properties: {form: {type: string, enum: [tree]}, wood: {type: string}, keys: {type: integer}}}
    Yew: {type: object, required: [form, wood], properties: {form: {type: string, enum: [tree]}, wood: {type: string}}}
    Vine: {type: object, required: [form], properties: {form: {type: string}}}
    Moss: {type: object, required: [form], properties: {form: {type: string}}}
  types: |
    const plants: api.Plant[] = [{ form: 'tree', wood: 'hard', keys: 1 }, { form: 'Vine' }, { form: 'Moss' }];
    const keys = (plant: api.Plant): number => (plant.form === 'tree' && plant.wood === 'hard' ? plant.keys : 0);
    // @ts-expect-error
    const group: api.Plant = { form: 'Woody' };

- name: a mapping may send several values to a union, or name the members inside it
  versions: [3.0.3, 3.1.0]
  schemas:
    Ash: {type: object, required: [form, keys], properties: {form: {type: string}, keys: {type: integer}}}
    Yew: {type: object, required: [form], properties: {form: {type: string}}}
    Moss: {type: object, required: [form, damp], properties: {form: {type: string}, damp: {type: boolean}}}
    Tree: {oneOf: [{$ref: '#/components/schemas/Ash'}, {$ref: '#/components/schemas/Yew'}], discriminator: {propertyName: form, mapping: {ash: '#/components/schemas/Ash', yew: '#/components/schemas/Yew'}}}
    Plain: {oneOf: [{$ref: '#/components/schemas/Ash'}, {$ref: '#/components/schemas/Yew'}]}
    ToUnion: {oneOf: [{$ref: '#/components/schemas/Tree'}, {$ref: '#/components/schemas/Moss'}], discriminator: {propertyName: form, mapping: {ash: '#/components/schemas/Tree', yew: '#/components/schemas/Tree', moss: '#/components/schemas/Moss'}}}
    ToGroup: {oneOf: [{$ref: '#/components/schemas/Tree'}, {$ref: '#/components/schemas/Moss'}], discriminator: {propertyName: form, mapping: {tree: '#/components/schemas/Tree', moss: '#/components/schemas/Moss'}}}
    ToLeaves: {oneOf: [{$ref: '#/components/schemas/Plain'}, {$ref: '#/components/schemas/Moss'}], discriminator: {propertyName: form, mapping: {ash: '#/components/schemas/Ash', yew: '#/components/schemas/Yew', moss: '#/components/schemas/Moss'}}}
    InPlace: {oneOf: [{oneOf: [{$ref: '#/components/schemas/Ash'}, {$ref: '#/components/schemas/Yew'}]}, {$ref: '#/components/schemas/Moss'}], discriminator: {propertyName: form}}
  types: |
    const ash = { form: 'ash', keys: 1 } as const;
    const fine: [api.ToUnion, api.ToGroup, api.ToLeaves, api.InPlace] = [ash, ash, ash, { form: 'Ash', keys: 1 }];
    const keys = (plant: api.ToUnion): number => (plant.form === 'ash' ? plant.keys : 0);
    const leaves = (plant: api.ToLeaves): number | boolean => (plant.form === 'ash' ? plant.keys : plant.form === 'moss' && plant.damp);
    const damp = (plant: api.InPlace): boolean => plant.form === 'Moss' && plant.damp;

- name: a tag may be null or absent, and a member or the union may be null
  body: {$ref: '#/components/schemas/Post'}
  schemas:
    Post: {nullable: true, oneOf: [{$ref: '#/components/schemas/Card'}, {$ref: '#/components/schemas/Parcel'}, {$ref: '#/components/schemas/Telegram'}], discriminator: {propertyName: sort, mapping: {card: '#/components/schemas/Card', parcel: '#/components/schemas/Parcel', wire: '#/components/schemas/Telegram'}}}
    Card: {type: object, properties: {sort: {type: string, enum: [card], default: card}, view: {type: string}}}
    Parcel: {type: object, required: [grams], properties: {sort: {type: string, nullable: true, enum: [parcel, null]}, grams: {type: integer}}}
    Telegram: {type: object, nullable: true, required: [sort], properties: {sort: {type: string, nullable: true}}}
  types: |
    const posts: api.Post[] = [null, { view: 'v' }, { sort: null, grams: 1 }, { sort: 'parcel', grams: 1 }, { sort: 'wire' }];
    const grams = (post: api.Post): number => (post?.sort === 'parcel' ? post.grams : 0);

- name: a tag is found through references, wrappers and choices of constants
  version: 3.1.0
  schemas:
    Sort: {type: string, enum: [card, parcel, sack, wire]}
    Post: {anyOf: [{$ref: '#/components/schemas/Card'}, {$ref: '#/components/schemas/Parcel'}, {allOf: [{$ref: '#/components/schemas/Sack'}], description: Many}, {$ref: '#/components/schemas/Wire'}, {type: 'null'}], discriminator: {propertyName: sort, mapping: {card: '#/components/schemas/Card', parcel: '#/components/schemas/Parcel', sack: '#/components/schemas/Sack'}}}
    Card: {type: object, required: [sort, view], properties: {sort: {$ref: '#/components/schemas/Sort'}, view: {type: string}}}
    Parcel: {type: object, required: [sort, grams], properties: {sort: {allOf: [{$ref: '#/components/schemas/Sort'}, {const: parcel}]}, grams: {type: integer}}}
    Sack: {type: object, required: [sort, count], properties: {sort: {type: [string, 'null']}, count: {type: integer}}}
    Wire: {type: object, required: [sort, words], properties: {sort: {oneOf: [{const: wire}, {const: cable}]}, words: {type: integer}}}
  types: |
    const posts: api.Post[] = [null, { sort: 'card', view: 'v' }, { sort: 'sack', count: 1 }, { sort: 'cable', words: 1 }];
    const size = (post: NonNullable<api.Post>): number =>
      post.sort === 'card' ? post.view.length : post.sort === 'parcel' ? post.grams : post.sort === 'wire' ? post.words : 0;

- name: a tag may be a number or a flag
  versions: [3.0.3, 3.1.0]
  schemas:
    Frame: {oneOf: [{$ref: '#/components/schemas/Old'}, {$ref: '#/components/schemas/New'}], discriminator: {propertyName: v, mapping: {'1': '#/components/schemas/Old', '2': '#/components/schemas/New'}}}
    Old: {type: object, required: [v, a], properties: {v: {type: integer, enum: [1]}, a: {type: string}}}
    New: {type: object, required: [v], properties: {v: {type: integer, enum: [2]}}}
    Outcome: {oneOf: [{$ref: '#/components/schemas/Won'}, {$ref: '#/components/schemas/Lost'}], discriminator: {propertyName: ok, mapping: {'true': '#/components/schemas/Won', 'false': '#/components/schemas/Lost'}}}
    Won: {type: object, required: [ok], properties: {ok: {type: boolean}}}
    Lost: {type: object, required: [ok, why], properties: {ok: {type: boolean}, why: {type: string}}}
  types: |
    const fine: [api.Frame, api.Outcome] = [{ v: 2 }, { ok: false, why: 'w' }];
    const a = (frame: api.Frame): string => (frame.v === 1 ? frame.a : '');

- name: descendants are sent and narrowed wherever their parent is used, as is the parent itself
  versions: [3.0.3, 3.1.0]
  body: {type: object, required: [best], properties: {best: {$ref: '#/components/schemas/Bird'}, flock: {type: array, items: {$ref: '#/components/schemas/Bird'}}, byRing: {type: object, additionalProperties: {$ref: '#/components/schemas/Bird'}}, owl: {$ref: '#/components/schemas/Owl'}, nest: {$ref: '#/components/schemas/Nest'}}}
  schemas:
    Bird: {type: object, required: [kind], properties: {kind: {type: string}, mate: {$ref: '#/components/schemas/Bird'}}, discriminator: {propertyName: kind}}
    Owl: {allOf: [{$ref: '#/components/schemas/Bird'}, {type: object, required: [hoots], properties: {hoots: {type: integer}}}]}
    BarnOwl: {allOf: [{$ref: '#/components/schemas/Owl'}, {type: object, required: [barn], properties: {barn: {type: string}}}]}
    Wren: {allOf: [{$ref: '#/components/schemas/Bird'}], required: [song], properties: {song: {type: string}}}
    Nest: {type: object, properties: {sitter: {allOf: [{$ref: '#/components/schemas/Bird'}], description: On the eggs}}}
  types: |
    const { body } = await apis.default.run({
      body: {
        best: { kind: 'BarnOwl', hoots: 1, barn: 'b', mate: { kind: 'Owl', hoots: 2 } },
        flock: [{ kind: 'Bird' }, { kind: 'Wren', song: 's' }],
        byRing: { a: { kind: 'Owl', hoots: 1 } },
        owl: { kind: 'BarnOwl', hoots: 1, barn: 'b' },
        nest: { sitter: { kind: 'Wren', song: 's' } },
      },
    });
    const barn: string = body.best.kind === 'BarnOwl' ? body.best.barn : '';
    const song: string = body.nest?.sitter?.kind === 'Wren' ? body.nest.sitter.song : '';
    const plain: api.Bird = body.best;
    apis.default.run({ body: { best: plain } });
    apis.default.run({ body });

- name: children are sent and narrowed in Swagger 2.0
  version: '2.0'
  body: {$ref: '#/definitions/Bird'}
  schemas:
    Bird: {type: object, required: [kind], properties: {kind: {type: string}}, discriminator: kind}
    Owl: {allOf: [{$ref: '#/definitions/Bird'}, {required: [hoots], properties: {hoots: {type: integer}}}]}
    BarnOwl: {x-ms-discriminator-value: barn, allOf: [{$ref: '#/definitions/Owl'}, {required: [barn], properties: {barn: {type: string}}}]}
  types: |
    apis.default.run({ body: { kind: 'Bird' } });
    const { body } = await apis.default.run({ body: { kind: 'barn', hoots: 1, barn: 'b' } });
    const hoots: number = body.kind === 'Owl' || body.kind === 'barn' ? body.hoots : 0;

- name: a child may extend its parent with siblings of $ref
  version: 3.1.0
  body: {$ref: '#/components/schemas/Bird'}
  schemas:
    Bird: {type: object, required: [kind], properties: {kind: {type: string}}, discriminator: {propertyName: kind, mapping: {owl: '#/components/schemas/Owl'}}}
    Owl: {$ref: '#/components/schemas/Bird', required: [hoots], properties: {hoots: {type: integer}}}
    Fowl: {$ref: '#/components/schemas/Bird'}
  types: |
    const { body } = await apis.default.run({ body: { kind: 'owl', hoots: 1 } });
    const hoots: number = body.kind === 'owl' ? body.hoots : 0;
    const alias: api.Fowl = { kind: 'anything' };

- name: a mapping may name models that do not extend the parent
  versions: [3.0.3, 3.1.0]
  body: {$ref: '#/components/schemas/Bird'}
  schemas:
    Bird: {type: object, required: [kind], properties: {kind: {type: string}}, discriminator: {propertyName: kind, mapping: {owl: '#/components/schemas/Owl', wren: '#/components/schemas/Wren'}}}
    Owl: {type: object, required: [kind, hoots], properties: {kind: {type: string}, hoots: {type: integer}}}
    Wren: {type: object, required: [song], properties: {song: {type: string}}}
  types: |
    const { body } = await apis.default.run({ body: { kind: 'owl', hoots: 1 } });
    const song: string = body.kind === 'wren' ? body.song : '';
    const plain: api.Bird = body;

- name: each level may have a discriminator of its own
  versions: [3.0.3, 3.1.0]
  body: {$ref: '#/components/schemas/Bird'}
  schemas:
    Bird: {type: object, required: [kind], properties: {kind: {type: string}}, discriminator: {propertyName: kind, mapping: {owl: '#/components/schemas/Owl', wren: '#/components/schemas/Wren'}}}
    Wren: {allOf: [{$ref: '#/components/schemas/Bird'}]}
    Owl: {allOf: [{$ref: '#/components/schemas/Bird'}], required: [roost], properties: {roost: {type: string}}, discriminator: {propertyName: roost, mapping: {barn: '#/components/schemas/BarnOwl'}}}
    BarnOwl: {allOf: [{$ref: '#/components/schemas/Owl'}, {required: [farm], properties: {farm: {type: string}}}]}
  types: |
    const owl: api.BarnOwl = { kind: 'owl', roost: 'barn', farm: 'f' };
    const { body } = await apis.default.run({ body: { kind: 'owl', roost: 'barn', farm: 'f' } });
    const roost: string = body.kind === 'owl' ? body.roost : '';
    const farm: string = 'farm' in body ? body.farm : '';
    const plain: typeof body = { kind: 'owl', roost: 'Owl' };

- name: a discriminator may stand in a part of the parent's allOf
  versions: [3.0.3, 3.1.0]
  body: {$ref: '#/components/schemas/Bird'}
  schemas:
    Ringed: {type: object, properties: {ring: {type: integer}}}
    Bird: {allOf: [{$ref: '#/components/schemas/Ringed'}, {type: object, required: [kind], properties: {kind: {type: string}}, discriminator: {propertyName: kind, mapping: {owl: '#/components/schemas/Owl'}}}]}
    Owl: {allOf: [{$ref: '#/components/schemas/Bird'}, {required: [hoots], properties: {hoots: {type: integer}}}]}
  types: |
    const { body } = await apis.default.run({ body: { kind: 'owl', ring: 1, hoots: 1 } });
    const hoots: number = body.kind === 'owl' ? body.hoots : 0;

- name: a parent that lists its children in oneOf has grandchildren, and may list itself
  versions: [3.0.3, 3.1.0]
  body: {$ref: '#/components/schemas/Bird'}
  schemas:
    Bird:
      type: object
      required: [kind]
      properties: {kind: {type: string}, ring: {type: integer}}
      oneOf: [{$ref: '#/components/schemas/Bird'}, {$ref: '#/components/schemas/Owl'}, {$ref: '#/components/schemas/BarnOwl'}]
      discriminator: {propertyName: kind, mapping: {bird: '#/components/schemas/Bird', owl: '#/components/schemas/Owl', barn: '#/components/schemas/BarnOwl'}}
    Owl: {allOf: [{$ref: '#/components/schemas/Bird'}, {required: [hoots], properties: {hoots: {type: integer}}}]}
    BarnOwl: {allOf: [{$ref: '#/components/schemas/Owl'}, {required: [farm], properties: {farm: {type: string}}}]}
  types: |
    apis.default.run({ body: { kind: 'bird', ring: 1 } });
    const { body } = await apis.default.run({ body: { kind: 'barn', hoots: 1, farm: 'f' } });
    const farm: string = body.kind === 'barn' ? body.farm : '';
    const hoots: number = body.kind === 'owl' ? body.hoots : 0;

- name: a union may list a parent beside its children
  versions: [3.0.3, 3.1.0]
  body: {oneOf: [{$ref: '#/components/schemas/Bird'}, {$ref: '#/components/schemas/Owl'}], discriminator: {propertyName: kind, mapping: {plain: '#/components/schemas/Bird', night: '#/components/schemas/Owl', dusk: '#/components/schemas/Owl'}}}
  schemas:
    Bird: {type: object, required: [kind], properties: {kind: {type: string}}, discriminator: {propertyName: kind}}
    Owl: {allOf: [{$ref: '#/components/schemas/Bird'}, {required: [hoots], properties: {hoots: {type: integer}}}]}
  types: |
    apis.default.run({ body: { kind: 'plain' } });
    const { body } = await apis.default.run({ body: { kind: 'dusk', hoots: 1 } });
    const hoots: number = body.kind === 'night' ? body.hoots : 0;

- name: a union without a discriminator narrows by that of its members' parent
  versions: [3.0.3, 3.1.0]
  body: {oneOf: [{$ref: '#/components/schemas/Owl'}, {$ref: '#/components/schemas/BarnOwl'}, {$ref: '#/components/schemas/Wren'}]}
  schemas:
    Bird: {type: object, required: [kind], properties: {kind: {type: string, enum: [owl, barn, wren]}}, discriminator: {propertyName: kind, mapping: {owl: Owl, barn: BarnOwl, wren: Wren}}}
    Owl: {allOf: [{$ref: '#/components/schemas/Bird'}, {required: [hoots], properties: {hoots: {type: integer}}}]}
    BarnOwl: {allOf: [{$ref: '#/components/schemas/Owl'}, {required: [farm], properties: {farm: {type: string}}}]}
    Wren: {allOf: [{$ref: '#/components/schemas/Bird'}, {required: [song], properties: {song: {type: string}}}]}
  types: |
    const { body } = await apis.default.run({ body: { kind: 'barn', hoots: 1, farm: 'f' } });
    const text: string = body.kind === 'wren' ? body.song : body.kind === 'barn' ? body.farm : String(body.hoots);

- name: children keep their own constants, whatever their names
  versions: [3.0.3, 3.1.0]
  body: {$ref: '#/components/schemas/Bird'}
  schemas:
    Bird: {type: object, required: [kind], properties: {kind: {type: string}}, discriminator: {propertyName: kind}}
    Owl: {allOf: [{$ref: '#/components/schemas/Bird'}, {required: [hoots], properties: {kind: {type: string, enum: [owl]}, hoots: {type: integer}}}]}
    Wren: {allOf: [{$ref: '#/components/schemas/Bird'}, {properties: {id: {type: integer, readOnly: true}, kind: {type: string, enum: [wren]}}, required: [id]}]}
  types: |
    apis.default.run({ body: { kind: 'wren' } });
    const { body } = await apis.default.run({ body: { kind: 'owl', hoots: 1 } });
    const size: number = body.kind === 'owl' ? body.hoots : body.kind === 'wren' ? body.id : 0;

- name: a child whose constant its own children inherit is still received
  versions: [3.0.3, 3.1.0]
  body: {$ref: '#/components/schemas/Bird'}
  schemas:
    Bird: {type: object, required: [kind], properties: {kind: {type: string}}, discriminator: {propertyName: kind}}
    Owl: {allOf: [{$ref: '#/components/schemas/Bird'}, {properties: {kind: {type: string, enum: [owl]}}}]}
    BarnOwl: {allOf: [{$ref: '#/components/schemas/Owl'}, {required: [farm], properties: {farm: {type: string}}}]}
  types: |
    const owls: api.AnyBird[] = [{ kind: 'owl' }, { kind: 'owl', farm: 'f' }];

- name: a readOnly tag is not sent
  versions: [3.0.3, 3.1.0]
  body: {type: object, properties: {bird: {$ref: '#/components/schemas/Bird'}, either: {oneOf: [{$ref: '#/components/schemas/Owl'}, {$ref: '#/components/schemas/Wren'}], discriminator: {propertyName: kind}}}}
  schemas:
    Bird: {type: object, required: [kind], properties: {kind: {type: string, readOnly: true}}, discriminator: {propertyName: kind}}
    Owl: {allOf: [{$ref: '#/components/schemas/Bird'}, {required: [hoots], properties: {hoots: {type: integer}}}]}
    Wren: {allOf: [{$ref: '#/components/schemas/Bird'}, {required: [song], properties: {song: {type: string}}}]}
  types: |
    apis.default.run({ body: { bird: { kind: 'Owl', hoots: 1 }, either: { kind: 'Wren', song: 's' } } });
    const { body } = await apis.default.run({ body: { bird: { hoots: 1 }, either: { song: 's' } } });
    const hoots: number = body.either?.kind === 'Owl' ? body.either.hoots : 0;

- name: allOf narrows lists, maps and enums, at any depth
  versions: ['2.0', 3.0.3, 3.1.0]
  body: {$ref: '#/components/schemas/Shelf'}
  schemas:
    Colour: {type: string, enum: [red, green, blue]}
    Jar: {type: object, required: [grams], properties: {grams: {type: integer}}}
    Rack:
      type: object
      required: [rows, byName, paint, back]
      properties:
        rows: {type: array, items: {type: object}}
        byName: {type: object, additionalProperties: {type: object}}
        paint: {$ref: '#/components/schemas/Colour'}
        back: {type: object, required: [rows], properties: {rows: {type: array, items: {}}, wood: {type: string}}}
    Shelf:
      allOf:
        - {$ref: '#/components/schemas/Rack'}
        - properties:
            rows: {items: {$ref: '#/components/schemas/Jar'}}
            byName: {additionalProperties: {$ref: '#/components/schemas/Jar'}}
            paint: {enum: [red, green, pink]}
            back: {properties: {rows: {type: array, items: {$ref: '#/components/schemas/Jar'}}}}
    Jars: {allOf: [{type: array, items: {type: object}}, {type: array, items: {$ref: '#/components/schemas/Jar'}}]}
  types: |
    declare const shelf: api.Shelf, jars: api.Jars;
    const grams: number[] = [shelf.rows, Object.values(shelf.byName), shelf.back.rows, jars].flatMap((list) => list.map((jar) => jar.grams));
    const paint: 'red' | 'green' = shelf.paint;
    const rack: api.Rack = shelf;
    const wood: string | undefined = shelf.back.wood;
    // @ts-expect-error
    const wrong: api.Shelf['rows'] = [{}];

- name: a list is narrowed through two levels, by a second parent, and beside a union
  versions: [3.0.3, 3.1.0]
  schemas:
    Jar: {type: object, required: [grams], properties: {grams: {type: integer}}}
    Page: {type: object, required: [rows], properties: {rows: {type: array, nullable: true, items: {type: object}}}}
    Counted: {allOf: [{$ref: '#/components/schemas/Page'}, {properties: {total: {type: integer}}}]}
    HasJars: {type: object, properties: {rows: {type: array, items: {$ref: '#/components/schemas/Jar'}}}}
    Deep: {allOf: [{$ref: '#/components/schemas/Counted'}, {properties: {rows: {type: array, items: {$ref: '#/components/schemas/Jar'}}}}]}
    Twice: {allOf: [{$ref: '#/components/schemas/HasJars'}, {$ref: '#/components/schemas/Page'}]}
    Beside: {allOf: [{$ref: '#/components/schemas/Page'}], oneOf: [{$ref: '#/components/schemas/HasJars'}, {required: [none], properties: {none: {type: boolean}, rows: {type: array, items: {$ref: '#/components/schemas/Jar'}}}}]}
  types: |
    const grams = (page: api.Deep | api.Twice | api.Beside): number[] => page.rows.map((jar) => jar.grams);

- name: readOnly and writeOnly may be added by any part, to any ancestor
  versions: [3.0.3, 3.1.0]
  body: {$ref: '#/components/schemas/Account'}
  schemas:
    Row: {type: object, required: [id, pin], properties: {id: {type: integer}, pin: {type: string}}}
    Named: {allOf: [{$ref: '#/components/schemas/Row'}, {required: [name], properties: {name: {type: string}}}]}
    Stored: {properties: {id: {readOnly: true}}}
    Account: {allOf: [{$ref: '#/components/schemas/Stored'}, {$ref: '#/components/schemas/Named'}], properties: {pin: {writeOnly: true}}}
  types: |
    const { body } = await apis.default.run({ body: { name: 'n', pin: 'p' } });
    const id: number = body.id;
    // @ts-expect-error
    body.pin;
    // @ts-expect-error
    apis.default.run({ body: { pin: 'p' } });

- name: readOnly reaches into the members of a union
  versions: [3.0.3, 3.1.0]
  body: {allOf: [{$ref: '#/components/schemas/Either'}, {properties: {id: {type: integer, readOnly: true}}}]}
  schemas:
    Either: {oneOf: [{$ref: '#/components/schemas/Left'}, {$ref: '#/components/schemas/Right'}]}
    Left: {type: object, required: [id, left], properties: {id: {type: integer}, left: {type: string}}}
    Right: {type: object, required: [id, right], properties: {id: {type: integer}, right: {type: string}}}
  types: |
    const id: number = (await apis.default.run({ body: { left: 'l' } })).body.id;
    // @ts-expect-error
    apis.default.run({ body: {} });

- name: siblings of $ref count in 3.1
  version: 3.1.0
  body:
    type: object
    required: [id, jar, paint]
    properties:
      id: {$ref: '#/components/schemas/Id', readOnly: true}
      jar: {$ref: '#/components/schemas/Jar', required: [grams], properties: {lid: {type: boolean}}}
      paint: {$ref: '#/components/schemas/Colour', enum: [red]}
  schemas:
    Id: {type: integer}
    Colour: {type: string, enum: [red, green]}
    Jar: {type: object, properties: {grams: {type: integer}}}
  types: |
    const { body } = await apis.default.run({ body: { jar: { grams: 1, lid: true }, paint: 'red' } });
    const read: [number, number, 'red'] = [body.id, body.jar.grams, body.paint];

- name: additionalProperties stands beside a union, a parent and a child
  versions: [3.0.3, 3.1.0]
  schemas:
    Jar: {type: object, required: [grams], properties: {grams: {type: integer}}}
    Tin: {type: object, required: [brand], properties: {brand: {type: string}}}
    Labels: {type: object, additionalProperties: {type: string}}
    Open: {oneOf: [{$ref: '#/components/schemas/Jar'}, {$ref: '#/components/schemas/Tin'}], additionalProperties: true}
    Counted: {anyOf: [{$ref: '#/components/schemas/Jar'}, {$ref: '#/components/schemas/Tin'}], additionalProperties: {type: integer}}
    Labelled: {allOf: [{$ref: '#/components/schemas/Labels'}, {$ref: '#/components/schemas/Jar'}]}
    Closed: {allOf: [{$ref: '#/components/schemas/Jar'}], additionalProperties: false, properties: {lid: {type: boolean}}}
    Loose: {type: object, additionalProperties: {}, properties: {lid: {type: boolean}}}
  types: |
    const open: api.Open = { grams: 1, more: [] };
    const counted: api.Counted[] = [{ grams: 1, more: 2 }, { brand: 'b', more: 2 }];
    const labelled: api.Labelled = { grams: 1, more: 'm' };
    const closed: api.Closed = { grams: 1, lid: true };
    const loose: api.Loose = { lid: true, more: 1 };
    // @ts-expect-error
    const wrong: api.Labelled = { grams: 1, more: true };

- name: propertyNames in every spelling
  version: 3.1.0
  schemas:
    Day: {type: string, enum: [mon, tue]}
    Listed: {type: object, propertyNames: {enum: [mon, tue]}, additionalProperties: {type: integer}}
    Bare: {propertyNames: {$ref: '#/components/schemas/Day'}}
    One: {type: object, propertyNames: {const: mon}}
    Either: {type: object, propertyNames: {anyOf: [{$ref: '#/components/schemas/Day'}, {enum: [sat, sun]}]}, additionalProperties: {type: integer}}
    Patterned: {type: object, propertyNames: {pattern: '^x-'}, additionalProperties: {type: integer}}
    Named: {type: object, propertyNames: {$ref: '#/components/schemas/Day'}, properties: {mon: {type: string}}}
    Narrowed: {allOf: [{$ref: '#/components/schemas/Patterned'}, {propertyNames: {enum: [x-a]}}]}
  types: |
    const fine: [api.Listed, api.Bare, api.One, api.Either, api.Patterned, api.Named, api.Narrowed] =
      [{ tue: 1 }, {}, { mon: [] }, { mon: 1, sun: 2 }, { 'x-b': 1 }, { mon: 'm', tue: 1 }, { 'x-a': 1 }];
    // @ts-expect-error
    const listed: api.Listed = { wed: 1 };
    // @ts-expect-error
    const bare: api.Bare = { wed: 1 };
    // @ts-expect-error
    const either: api.Either = { wed: 1 };
    // @ts-expect-error
    const narrowed: api.Narrowed = { 'x-b': 1 };

- name: properties under then, else and dependentSchemas can be written, also through allOf and $ref
  version: 3.1.0
  schemas:
    Abroad: {type: object, required: [customs], properties: {customs: {type: integer}}}
    Order:
      type: object
      properties: {to: {type: string}, card: {type: string}}
      allOf:
        - {if: {properties: {to: {const: home}}}, then: {properties: {code: {type: integer}}}, else: {properties: {code: {type: string}}}}
        - {if: {required: [to]}, then: {if: {properties: {to: {const: far}}}, then: {$ref: '#/components/schemas/Abroad'}}}
        - {if: {required: [card]}, then: {oneOf: [{properties: {pin: {type: integer}}}, {properties: {signed: {type: boolean}}}]}}
        - {if: {required: [gift], properties: {gift: {const: true}}}, then: {required: [wrap]}}
      dependentSchemas: {card: {required: [billing], properties: {billing: {type: string}}}}
      unevaluatedProperties: false
    Rush: {allOf: [{$ref: '#/components/schemas/Order'}], properties: {by: {type: string}}}
  types: |
    const orders: api.Rush[] = [{}, { to: 'home', code: 1 }, { to: 'far', code: 'c', customs: 1 }, { card: 'c', billing: 'b', pin: 1 }];
    const gift: api.Order = { gift: true };
    // @ts-expect-error
    const wrong: api.Order = { card: 'c', billing: 1 };

- name: a condition may add to a declared object, and never changes what a parent or a child declares
  version: 3.1.0
  schemas:
    Job: {type: object, properties: {setup: {type: object, properties: {name: {type: string}}}}, if: {required: [setup]}, then: {properties: {setup: {properties: {port: {type: integer}}}, code: {type: integer}}}}
    Coded: {allOf: [{$ref: '#/components/schemas/Job'}], properties: {code: {type: string}}}
    Either: {properties: {id: {type: integer}}, oneOf: [{required: [a]}, {required: [b]}]}
    Checked: {allOf: [{$ref: '#/components/schemas/Either'}], dependentSchemas: {c: {properties: {id: {type: string}}}}}
  types: |
    const fine: [api.Job, api.Coded, api.Checked] = [{ setup: { name: 'n', port: 1 } }, { code: 'c' }, { a: 1, id: 1 }];

- name: minItems says how short a tuple may be
  version: 3.1.0
  schemas:
    Point: {type: array, prefixItems: [{type: number}, {type: number}, {type: [number, 'null']}], minItems: 2, items: false}
    Row: {type: array, prefixItems: [{type: string}], minItems: 0, items: {type: integer}}
    Whole: {allOf: [{$ref: '#/components/schemas/Point'}, {minItems: 3}]}
    Pair: {type: array, prefixItems: [{type: string}, {type: string}]}
  types: |
    const fine: [api.Point, api.Point, api.Row, api.Row] = [[1, 2], [1, 2, null], [], ['a', 1, 2]];
    // @ts-expect-error
    const short: api.Point = [1];
    // @ts-expect-error
    const long: api.Point = [1, 2, 3, 4];
    // @ts-expect-error
    const whole: api.Whole = [1, 2];
    // @ts-expect-error
    const pair: api.Pair = ['a'];

- name: one model is text in JSON and a file in a multipart body
  versions: [3.0.3, 3.1.0]
  body: {$ref: '#/components/schemas/Scan'}
  item:
    put: {operationId: upload, requestBody: {required: true, content: {multipart/form-data: {schema: {$ref: '#/components/schemas/Scan'}}}}, responses: {200: {description: ok}}}
    patch: {operationId: raw, requestBody: {required: true, content: {image/png: {schema: {$ref: '#/components/schemas/Bytes'}}}}, responses: {200: {description: ok}}}
  schemas:
    Bytes: {type: string, format: binary}
    Scan: {type: object, required: [front], properties: {front: {$ref: '#/components/schemas/Bytes'}, pages: {type: array, items: {$ref: '#/components/schemas/Bytes'}}, about: {type: object, properties: {seal: {$ref: '#/components/schemas/Bytes'}}}}}
  types: |
    const front: string = (await apis.default.run({ body: { front: 'f', pages: ['p'] } })).body.front;
    apis.default.upload({ body: { front: new Blob([]), pages: [new Blob([])], about: { seal: 's' } } });
    apis.default.raw({ body: new Blob([]) });
    // @ts-expect-error
    apis.default.run({ body: { front: new Blob([]) } });

- name: a multipart field takes a file for any media type and for the binary encoding
  version: 3.1.0
  method: post
  op:
    requestBody:
      content:
        multipart/form-data:
          schema:
            allOf: [{$ref: '#/components/schemas/Form'}]
            properties:
              raw: {type: string, contentEncoding: binary}
              bare: {contentMediaType: application/json}
              maybe: {anyOf: [{type: string, contentMediaType: image/png}, {type: 'null'}]}
              coded: {type: string, contentMediaType: image/png, contentEncoding: base64}
              untyped: {contentEncoding: binary}
  schemas:
    Form: {type: object, properties: {sheets: {type: array, items: {type: string, contentMediaType: text/plain}}}}
  types: |
    const file = new File([], 'a');
    apis.default.run({ body: { raw: file, bare: file, maybe: file, untyped: file, sheets: [file, 'text'], coded: 'AA==' } });

- name: a status narrows successes and errors beside ranges and default
  versions: [3.0.3, 3.1.0]
  op:
    responses:
      200: {description: a, content: {application/json: {schema: {type: string}}}}
      2XX: {description: b, content: {application/json: {schema: {type: integer}}}}
      404: {description: c, content: {application/json: {schema: {type: boolean}}}}
      4XX: {description: d, content: {application/json: {schema: {type: array, items: {type: string}}}}}
      default: {description: e, content: {application/json: {schema: {type: array, items: {type: integer}}}}}
  types: |
    const result = await api.run();
    const text: string = result.status === 200 ? result.body : '';
    const count: number = result.status === 202 ? result.body : 0;
    declare const error: api.ApiErrorOf<typeof api.run>;
    const flag: boolean = error.status === 404 && error.body;
    const texts: string[] = error.status === 422 ? error.body : [];
    const counts: number[] = error.status === 503 ? error.body : [];

- name: the bodies of webhooks and callbacks have names
  version: 3.1.0
  op:
    callbacks:
      done: {'{$request.query.to}': {post: {operationId: jobDone, requestBody: {content: {application/json: {schema: {type: object, required: [job], properties: {job: {type: integer}}}}}}, responses: {200: {description: ok}}}}}
  top:
    webhooks:
      ripened: {post: {operationId: ripened, requestBody: {content: {application/json: {schema: {type: object, required: [id], properties: {id: {type: integer, readOnly: true}}}}}}}}
  types: |
    const ids = (done: api.JobDoneBody, ripened: api.RipenedBody): number[] => [done.job, ripened.id];

- name: listed strings beside any string keep their suggestions
  versions: [3.0.3, 3.1.0]
  schemas:
    Known: {type: string, enum: [small, large]}
    Text: {type: string}
    Inline: {anyOf: [{type: string}, {type: string, enum: [small, large]}]}
    Referred: {anyOf: [{$ref: '#/components/schemas/Known'}, {type: string, nullable: true}]}
    Typed: {type: string, anyOf: [{enum: [small, large]}, {minLength: 1}]}
    Aliased: {anyOf: [{$ref: '#/components/schemas/Known'}, {$ref: '#/components/schemas/Text'}]}
    Nested: {anyOf: [{anyOf: [{$ref: '#/components/schemas/Known'}, {type: integer}]}, {type: string}]}
  types: |
    type Suggests<T> = [Extract<T, 'small'>] extends [never] ? false : 'other' extends T ? true : false;
    const inline: Suggests<api.Inline> = true;
    const referred: Suggests<api.Referred> = true;
    const typed: Suggests<api.Typed> = true;
    const aliased: Suggests<api.Aliased> = true;
    const nested: Suggests<api.Nested> = true;

- name: beside other members, one that says only nullable is null
  versions: [3.0.3, 3.1.0]
  schemas:
    Oak: {type: object, required: [kind], properties: {kind: {type: string}, rings: {type: integer}}}
    Elm: {type: object, required: [kind], properties: {kind: {type: string}}}
    Plot:
      type: object
      required: [oak, size, tree, note]
      properties:
        oak: {description: If any., anyOf: [{$ref: '#/components/schemas/Oak'}, {nullable: true}]}
        size: {oneOf: [{nullable: true, description: Not known.}, {type: integer}, {type: string}]}
        tree: {oneOf: [{$ref: '#/components/schemas/Oak'}, {$ref: '#/components/schemas/Elm'}, {nullable: true}], discriminator: {propertyName: kind}}
        note: {nullable: true}
  types: |
    const bare: api.Plot = { oak: null, size: null, tree: null, note: [1] };
    const oak: api.Oak | null = bare.oak;
    const size = (plot: api.Plot): number | string | null => plot.size;
    const rings = ({ tree }: api.Plot): number | undefined => (tree?.kind === 'Oak' ? tree.rings : 0);
    // @ts-expect-error
    const wrong: api.Plot = { ...bare, oak: 1 };

- name: additionalProperties keeps its type beside properties of any size
  schemas:
    Crate:
      type: object
      additionalProperties: {type: string}
      properties:
        sender: {type: object, nullable: true, properties: {name: {type: string, description: "Two\nlines */"}, sign: {enum: ['/** a */']}}}
        stops: {type: array, items: {type: object, properties: {town: {type: string}, day: {type: integer}}}}
        wood: {enum: [european-silver-fir, mediterranean-cypress, western-red-cedar, small-leaved-lime, 1]}
    Ledger:
      type: object
      additionalProperties: {type: string}
      properties:
        totals: {type: object, properties: {a: {}, b: {}, c: {}, d: {}, e: {}, f: {}, g: {}, h: {}, i: {}, j: {}, k: {}, l: {}, m: {}, n: {}, o: {}, p: {}, q: {}, r: {}, s: {}, t: {}}}
    Parcel: {allOf: [{$ref: '#/components/schemas/Label'}], additionalProperties: {type: boolean}}
    Label: {type: object, properties: {to: {type: object, properties: {name: {type: string}, town: {type: string}}}}}
  types: |
    const crate: api.Crate = { sender: { sign: '/** a */' }, stops: [{ day: 1 }], wood: 1, note: 'a' };
    const ledger: api.Ledger = { totals: { a: 1 }, note: 'a' };
    const parcel: api.Parcel = { to: { name: 'a' }, fragile: true };
    // @ts-expect-error
    const counted: api.Crate = { note: 5 };
    // @ts-expect-error
    const nested: api.Crate = { note: { other: 5 } };
    // @ts-expect-error
    const summed: api.Ledger = { note: 5 };
    // @ts-expect-error
    const worded: api.Parcel = { fragile: 'yes' };
