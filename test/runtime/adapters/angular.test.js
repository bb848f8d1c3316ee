import assert from 'node:assert/strict';
import { once } from 'node:events';
import path from 'node:path';
import '@angular/compiler';
import { HttpEventType } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { inject, InjectionToken } from '@angular/core';
import { Validators } from '@angular/forms';
import { Actions } from '@ngrx/effects';
import { provideStore, Store } from '@ngrx/store';
import { firstValueFrom, lastValueFrom, take, toArray } from 'rxjs';
import { SPEC } from '../../fixtures/ferry/setups.js';
import { configure, DOCS_EXAMPLES, importWithAngular, SHELTER, TestBed, withAngular } from '../../support/angular.js';
import { read, ROOT, write } from '../../support/files.js';
import { mockOf } from '../../support/mocks.js';
import { until } from '../../support/processes.js';
import { sendJson, serve } from '../../support/server.js';
import { generateSharing } from '../../support/shared-runtime.js';
import { ORCHARD, readCases, writeCase } from '../../support/specs.js';
import { partsOf } from '../../support/wire.js';
import './angular-conversions.suite.js';
import { aot } from './angular-project.js';
import './angular-shelter.suite.js';

const RECIPES = path.join(ROOT, 'test/fixtures/recipes.yaml');
const TREE = { id: 1, kind: 'pear' };

const TYPED_USAGE = `import type { HttpEvent, HttpResponse } from '@angular/common/http';
import type { Observable } from 'rxjs';
import type * as api from './recipes/index.js';
import type { TreesService, Tree } from './orchard/index.js';
import type { DefaultService } from './headed/index.js';
export const count = (service: DefaultService) =>
  service.run({}, { observe: 'response' }).subscribe(({ headers, body }) => {
    headers.get('X-Total') satisfies \`\${number}\`;
    // @ts-expect-error
    headers.get('x-cache') satisfies string;
    // @ts-expect-error
    body satisfies undefined | null;
  });
export function use(trees: TreesService, service: api.DefaultService_, { form }: api.AddRecipeFormService): unknown[] {
  const replies: [Observable<Tree[]>, Observable<HttpResponse<Tree[]>>, Observable<HttpEvent<File>>, Observable<number>] =
    [trees.listTrees(), trees.listTrees({}, { observe: 'response' }), service.printCard({}, { observe: 'events' }), service.watchTimer()];
  const { steps, grams } = form.controls.body.controls;
  const values: [string | null, number | null, 'starter' | 'main' | null] =
    [steps.add().controls.text.value, grams.add('a').value, form.controls.body.expand('basedOn').controls.course.value];
  // @ts-expect-error
  trees.plantTree({ body: { kind: 'fig' } });
  // @ts-expect-error
  form.controls.body.controls.id;
  return [replies, values];
}`;

describe('the Angular packs', function () {
  this.timeout(180_000);
  withAngular();
  let at, orchard, recipes, single;

  aot.add(async (at) => {
    write(at('usage.ts'), TYPED_USAGE);
    await generateSharing(ORCHARD, { type: 'ngrx', validate: true }, at, 'orchard/');
    await generateSharing(RECIPES, { type: 'ngrx' }, at, 'recipes/');
    await generateSharing(
      RECIPES,
      {
        type: 'ngrx',
        mustache: { servicePerOperation: true, storeName: 'single', omitVersion: true, swaggerUi: '/docs/' },
      },
      at,
      'single/',
    );
    const headed = readCases('types').find(({ name }) => name === 'declared response headers are typed');
    await generateSharing(writeCase(headed), { type: 'angular-http' }, at, 'headed/');
    await generateSharing(SPEC, { type: 'angular-forms' }, at, 'ferry/');
    for (const [index, testCase] of readCases('types').entries())
      await generateSharing(writeCase(testCase), { type: 'ngrx' }, at, `case${index}/`);
    await generateSharing(path.join(ROOT, 'example/api/index.yaml'), { type: 'ngrx' }, at, 'docs/api/');
    await generateSharing(SHELTER, { type: 'angular-forms' }, at, 'docs/shelter/');
    for (const [name, code] of Object.entries(DOCS_EXAMPLES)) write(at(`docs/${name}`), code);
  });

  before(async () => {
    at = await aot.compiled();
    [orchard, recipes, single] = await Promise.all(
      ['orchard', 'recipes', 'single'].map((name) => importWithAngular(at(`out/${name}/index.js`))),
    );
  });

  async function connect(api, handle, providers = [], interceptors = []) {
    const server = await serve(handle);
    configure([api.provideApi({ baseUrl: server.url }), ...providers], interceptors);
    return server;
  }

  describe('services', () => {
    it("are cold, and go through the application's interceptors", async () => {
      const stamp = (request, next) => next(request.clone({ setHeaders: { 'x-stamp': request.body.kind } }));
      const { requests } = await connect(orchard, (request, response) => sendJson(response, TREE, 201), [], [stamp]);
      const planting = TestBed.inject(orchard.TreesService).plantTree({ body: { kind: 'pear' } });
      assert.deepEqual([await lastValueFrom(planting), await lastValueFrom(planting)], [TREE, TREE]);
      assert.deepEqual(
        requests.map(({ headers }) => headers['x-stamp']),
        ['pear', 'pear'],
      );
    });

    it('work with HttpTestingController at once, and let credentials inject', () => {
      const KEY = new InjectionToken('key', { factory: () => 'k' });
      configure([
        provideHttpClientTesting(),
        orchard.provideApi(() => ({ baseUrl: `/${inject(KEY)}`, auth: { key: () => inject(KEY) } })),
      ]);
      let trees;
      TestBed.inject(orchard.TreesService)
        .listTrees({ limit: 2 })
        .subscribe((body) => (trees = body));
      const call = TestBed.inject(HttpTestingController).expectOne('/k/trees?limit=2');
      call.flush([TREE]);
      assert.deepEqual([trees, call.request.headers.get('x-key')], [[TREE], 'k']);
    });

    it('fail with the parsed body, also if a file was expected, and validate on request', async () => {
      const { url } = await connect(recipes, (request, response) =>
        sendJson(response, { title: 'No' }, request.url === '/card' ? 409 : 200),
      );
      await assert.rejects(lastValueFrom(TestBed.inject(recipes.DefaultService_).printCard()), {
        status: 409,
        error: { title: 'No' },
      });
      await assert.rejects(lastValueFrom(TestBed.inject(orchard.TreesService).listTrees({}, { baseUrl: url })), {
        name: 'ApiValidationError',
      });
    });

    it('can have the generated mock as their backend', async () => {
      const { mock } = await mockOf(ORCHARD);
      configure([orchard.provideApiBackend(mock), orchard.provideApi({ baseUrl: '/v4', auth: { oauth: 't' } })]);
      const trees = TestBed.inject(orchard.TreesService);
      assert.equal((await lastValueFrom(trees.plantTree({ body: { kind: 'pear' } }))).id, 1);
      await assert.rejects(
        lastValueFrom(trees.listTrees()),
        ({ status, error }) => status === 401 && error.title === 'Unauthorized',
      );
    });

    it('cancel when unsubscribed', async () => {
      let closed;
      await connect(orchard, (request, response) => (closed = once(response, 'close')));
      const subscription = TestBed.inject(orchard.TreesService).listTrees().subscribe(assert.fail);
      await until(() => closed !== undefined);
      subscription.unsubscribe();
      await closed;
    });

    it('download a file with progress', async () => {
      const headers = { 'content-type': 'application/pdf', 'content-disposition': 'attachment; filename=card.pdf' };
      await connect(recipes, (request, response) => response.writeHead(200, headers).end('PDF'));
      const events = await lastValueFrom(
        TestBed.inject(recipes.DefaultService_).printCard({}, { observe: 'events' }).pipe(toArray()),
      );
      assert.equal(events.find(({ type }) => type === HttpEventType.DownloadProgress).loaded, 3);
      assert.deepEqual([events.at(-1).body.name, await events.at(-1).body.text()], ['card.pdf', 'PDF']);
    });

    it('emit the items of a stream as they come', async () => {
      await connect(recipes, (request, response) => {
        response.writeHead(200, { 'content-type': 'application/jsonl' }).write('3\n2\n');
        if (request.headers.end) response.end();
      });
      const timer = (headers) => TestBed.inject(recipes.DefaultService_).watchTimer({}, { headers });
      assert.deepEqual(await lastValueFrom(timer().pipe(take(2), toArray())), [3, 2]);
      assert.deepEqual(await lastValueFrom(timer({ end: 'yes' }).pipe(toArray())), [3, 2]);
    });

    it('can be one for each operation, with a registry, links and no version', async () => {
      const { requests } = await connect(single, (request, response) => response.writeHead(204).end());
      const registry = TestBed.inject(single.ApiRegistry);
      await lastValueFrom(registry.get('constructor').call({ body: { scan: new File(['S'], 's.png') } }));
      assert.deepEqual(await partsOf(requests[0]), [['scan', 'S', 's.png']]);
      assert.throws(() => registry.get('toString'), /no operation toString/);
      assert.match(
        read(at('single/services/print-card.service.ts')),
        /^\/\/ Generated from Recipes\. [^]*@see \/docs\/#\/default\/printCard/,
      );
    });
  });

  describe('forms', () => {
    const SOUP = { title: 'Soup', steps: [{ text: 'Boil' }] };
    const SENT = { ...SOUP, serves: 4, vegan: false };

    async function open() {
      const { requests } = await connect(recipes, (request, response) => sendJson(response, { id: 7 }, 201));
      const service = TestBed.inject(recipes.AddRecipeFormService);
      const sent = async () => (await lastValueFrom(service.submit()), JSON.parse(requests.at(-1).body));
      return { service, form: service.form, body: service.form.controls.body, sent, requests };
    }

    it('go from invalid to submitted, with defaults and without untouched fields', async () => {
      const { service, form, body, sent, requests } = await open();
      assert.deepEqual(
        [form.valid, body.controls.oven.value, body.controls.tags.value, 'id' in body.controls],
        [false, 180, ['new'], false],
      );
      assert.ok(body.controls.title.hasValidator(Validators.required));
      await assert.rejects(lastValueFrom(service.submit()), recipes.ApiFormError);
      assert.deepEqual([body.controls.title.touched, requests.length], [true, 0]);
      form.controls.book.setValue('a/b');
      body.controls.title.setValue('Soup');
      body.controls.steps.add().controls.text.setValue('Boil');
      assert.deepEqual([await sent(), requests[0].url], [SENT, '/books/a%2Fb/recipes']);

      body.patchValue({ oven: 180, remark: null, serves: '6' });
      body.controls.tags.removeAt(0);
      assert.deepEqual(await sent(), { ...SENT, serves: 6, oven: 180, remark: null, tags: [] });
      form.reset({ book: 'b', body: SOUP });
      assert.deepEqual(await sent(), SENT);
    });

    for (const [field, value, error] of [
      ['title', 'S', 'minlength'],
      ['title', 'Far too long', 'maxlength'],
      ['title', 'soup', 'pattern'],
      ['title', 'my Soup', undefined],
      ['serves', 0, 'min'],
      ['serves', 13, 'exclusiveMaximum'],
      ['serves', 1.5, 'type'],
      ['oven', 182, 'multipleOf'],
      ['course', 'snack', 'enum'],
      ['steps', [], 'minItems'],
      ['steps', [{}, {}, {}], 'maxItems'],
      ['tags', ['a', 'a'], 'uniqueItems'],
      ['author.mail', 'nobody', 'email'],
    ]) {
      it(`find ${error ?? 'nothing'} in ${field}: ${JSON.stringify(value)}`, async () => {
        const control = (await open()).body.get(field);
        control.setValue(value);
        assert.deepEqual(Object.keys(control.errors ?? {}), error ? [error] : []);
      });
    }

    it('require the fields of an optional object only once it has any', async () => {
      const { form, body, sent } = await open();
      form.patchValue({ book: 'b', body: SOUP });
      const { name, mail } = body.controls.author.controls;
      const states = [form.valid];
      for (const text of ['N', '']) states.push((name.setValue(text), form.valid), mail.valid);
      assert.deepEqual([states, await sent()], [[true, false, false, true, true], SENT]);
    });

    it('grow and shrink arrays, maps and recursive models', async () => {
      const { form, body, sent } = await open();
      const full = {
        ...SENT,
        steps: [{ text: 'a', minutes: 1 }, { text: 'b' }],
        grams: { salt: 1, constructor: 2 },
        notes: [[], [[]]],
        basedOn: { ...SENT, basedOn: SENT },
      };
      form.setValue({ book: 'b', body: full });
      assert.deepEqual(await sent(), full);
      assert.equal((body.controls.grams.add('oil').setValue(-1), form.valid), false);
      body.setValue({ ...SENT, grams: { salt: 3 } });
      assert.deepEqual([await sent(), body.controls.basedOn], [{ ...SENT, grams: { salt: 3 } }, undefined]);
      assert.equal((body.expand('basedOn').controls.title.setValue('Base'), form.valid), false);
    });

    it('set whatever fits with safeSetValue', async () => {
      const { form, body, sent } = await open();
      const given = {
        id: 1,
        stray: 1,
        ...SOUP,
        serves: 'many',
        author: 7,
        tags: { a: 1 },
        grams: [],
        get course() {
          throw new Error('unreadable');
        },
      };
      given.basedOn = given;
      for (const value of [undefined, 7, [], Symbol(), { book: 'b', body: given }]) form.safeSetValue(value);
      assert.deepEqual([await sent(), body.controls.title.value], [SENT, 'Soup']);
    });
  });

  describe('stores', () => {
    const runtimeChecks = {
      strictStateSerializability: true,
      strictActionSerializability: true,
      strictActionTypeUniqueness: true,
    };

    async function open(api, provide, handle) {
      const server = await connect(api, handle, [provideStore({}, { runtimeChecks }), provide()]);
      const store = TestBed.inject(Store);
      return { ...server, store, stateOf: ({ selectState }) => store.selectSignal(selectState)() };
    }

    it('take a dispatch to the store, and outlive an error', async () => {
      const { listTreesStore: trees } = orchard;
      const { store, stateOf } = await open(orchard, orchard.provideListTreesStore, (request, response) =>
        request.url.includes('=1') ? sendJson(response, { title: 'No' }, 500) : sendJson(response, [TREE]),
      );
      const settled = (parameters) => (
        store.dispatch(trees.start(parameters)),
        assert.ok(stateOf(trees).loading),
        until(() => !stateOf(trees).loading && stateOf(trees))
      );
      const { error } = await settled({ limit: 1 });
      assert.deepEqual([error.status, error.body], [500, { title: 'No' }]);
      assert.deepEqual(await settled(), { data: [TREE], loading: false, error: null });
      store.dispatch(trees.start({ limit: 0 }));
      assert.match((await firstValueFrom(store.select(trees.selectError))).message, /limit: /);
    });

    it('cancel an older read', async () => {
      const held = [];
      const { store, stateOf } = await open(orchard, orchard.provideListTreesStore, (request, response) =>
        held.push(response),
      );
      for (const limit of [1, 2])
        await (store.dispatch(orchard.listTreesStore.start({ limit })), until(() => held.length === limit));
      await until(() => held[0].destroyed);
      sendJson(held[1], [TREE]);
      assert.deepEqual(await until(() => stateOf(orchard.listTreesStore).data), [TREE]);
    });

    it('never cancel a write', async () => {
      const held = [];
      const { plantTreeStore: planting } = orchard;
      const { store, stateOf } = await open(orchard, orchard.providePlantTreeStore, (request, response) =>
        held.push(response),
      );
      for (const row of [1, 2])
        await (store.dispatch(planting.start({ body: { kind: 'pear', row } })), until(() => held.length === row));
      for (const id of [2, 1]) {
        sendJson(held[id - 1], { ...TREE, id }, 201);
        await until(() => stateOf(planting).data?.id === id);
        assert.equal(stateOf(planting).loading, id === 2);
      }
    });

    it('go back to their first state on reset, which cancels a read and outdates a write', async () => {
      const held = [];
      const { listTreesStore: trees, plantTreeStore: planting } = orchard;
      const provide = () => [orchard.provideListTreesStore(), orchard.providePlantTreeStore()];
      const { store, stateOf } = await open(orchard, provide, (request, response) => held.push(response));
      const start = async (action) => {
        const index = held.length;
        store.dispatch(action);
        return until(() => held[index]);
      };
      const first = { data: null, loading: false, error: null };
      sendJson(await start(trees.start()), [TREE]);
      await until(() => stateOf(trees).data);
      const reading = await start(trees.start());
      store.dispatch(trees.reset());
      await until(() => reading.destroyed);
      assert.deepEqual(stateOf(trees), first);

      const writing = await start(planting.start({ body: { kind: 'pear' } }));
      store.dispatch(planting.reset());
      const ending = firstValueFrom(TestBed.inject(Actions));
      sendJson(writing, TREE, 201);
      const { data, outdated } = await ending;
      assert.deepEqual([data, outdated, stateOf(planting)], [TREE, true, first]);
      sendJson(await start(planting.start({ body: { kind: 'pear' } })), TREE, 201);
      await until(() => stateOf(planting).data);
      assert.equal(stateOf(planting).loading, false);
    });

    it('keep uploads and downloads serializable', async () => {
      const provide = () => [recipes.provideConstructorStore(), recipes.providePrintCardStore()];
      const { store, stateOf, requests } = await open(recipes, provide, (request, response) =>
        response.writeHead(200, { 'content-type': 'application/pdf' }).end('PDF'),
      );
      store.dispatch(recipes.constructorStore.start({ body: { scan: new File(['S'], 's.png') } }));
      await until(() => !stateOf(recipes.constructorStore).loading);
      assert.deepEqual(await partsOf(requests[0]), [['scan', 'S', 's.png']]);
      store.dispatch(recipes.printCardStore.start());
      const { url, size } = await until(() => stateOf(recipes.printCardStore).data);
      assert.deepEqual([size, await (await fetch(url)).text()], [3, 'PDF']);
    });
  });

  it("run the components of the docs' page", async () => {
    write(
      at('out/docs/all.js'),
      ['api/index', 'packet', 'packet-card', 'borrow', 'shelf']
        .map((name) => `export * from './${name}.js';`)
        .join('\n'),
    );
    const docs = await importWithAngular(at('out/docs/all.js'));
    const packet = { id: 1, plant: 'Kale', seeds: 3 };
    const replies = { '/packets/1': packet, '/packets?season=spring': [packet], '/loans': { due: 'October' } };
    await connect(docs, (request, response) => sendJson(response, replies[request.url]), [
      provideStore(),
      docs.provideListPacketsStore(),
    ]);
    for (const [component, wanted] of [
      [docs.PacketComponent, 'Kale: 3 seeds'],
      [docs.PacketCardComponent, 'Kale'],
      [docs.ShelfComponent, 'Kale'],
      [docs.BorrowComponent, 'October'],
    ]) {
      const fixture = TestBed.createComponent(component);
      const { nativeElement: element } = fixture;
      await fixture.whenStable();
      for (const [index, input] of element.querySelectorAll('input').entries()) {
        input.value = ['1', 'M0042', '6'][index];
        input.dispatchEvent(new element.ownerDocument.defaultView.Event('input'));
      }
      await fixture.whenStable();
      element.querySelector('button')?.click();
      await until(() => element.textContent.includes(wanted));
    }
  });
});
