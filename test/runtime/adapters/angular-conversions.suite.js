// Runs as a part of angular.test.js.
import assert from 'node:assert/strict';
import '@angular/compiler';
import { provideStore, Store } from '@ngrx/store';
import { lastValueFrom } from 'rxjs';
import { configure, importWithAngular, TestBed, withAngular } from '../../support/angular.js';
import {
  AT,
  CASES,
  echoPaths,
  held,
  ID,
  INSTANT,
  ISO,
  list,
  LONG,
  object,
  specOf,
  toSource,
  toWire,
} from '../../support/conversions.js';
import { write } from '../../support/files.js';
import { until } from '../../support/processes.js';
import { serve } from '../../support/server.js';
import { generateSharing } from '../../support/shared-runtime.js';
import { ref } from '../../support/specs.js';
import { aot } from './angular-project.js';

const MODES = { bigint: { int64: 'bigint', dates: 'date' }, string: { int64: 'string' } };

const ORDER = object(
  { id: { ...LONG, minimum: ID, maximum: ID + 2n }, owner: { ...LONG, default: ID }, at: { ...INSTANT, default: ISO } },
  {
    open: { ...LONG, exclusiveMinimum: ID, exclusiveMaximum: ID + 2n },
    even: { ...LONG, multipleOf: 2 },
    plan: { ...LONG, enum: [1, ID] },
    ids: { ...list(LONG), uniqueItems: true, default: [1, ID] },
    entry: { ...ref('Entry'), default: { id: ID, at: ISO } },
    until: { ...INSTANT, type: ['string', 'null'], maxLength: 30 },
  },
);

const usage = (mode) => `import { Component, inject } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { Echo0FormService, echo0Store } from './index.js';
export * from './index.js';

@Component({
  selector: 'app-${mode.int64}',
  imports: [ReactiveFormsModule],
  template: '<form [formGroup]="body"><input formControlName="id" /><input formControlName="owner" /></form>',
})
export class OrderComponent {
  readonly body = inject(Echo0FormService).form.controls.body;

  use(): unknown[] {
    const { id, at } = this.body.controls;
    const values: [${mode.int64} | null, ${mode.dates ? 'Date' : 'string'} | null] = [id.value, at.value];
    // @ts-expect-error
    id.setValue(1);
    return [values, echo0Store.start({ body: ${toSource(held({ id: ID, owner: ID, at: AT }, mode))} })];
  }
}`;

describe('64-bit integers and dates in Angular', function () {
  this.timeout(180_000);
  withAngular();
  const cases = Object.entries(CASES);
  const apis = {};

  aot.add(async (at) => {
    const spec = specOf(echoPaths([ORDER, ...cases.map(([, [schema]]) => schema)]));
    for (const [name, mode] of Object.entries(MODES)) {
      // NgRx notes action types for the whole process, and another test checks that none repeats.
      const mustache = { ...mode.mustache, storeName: name };
      await generateSharing(spec, { type: 'ngrx', ...mode, mustache }, at, `${name}/`);
      write(at(`${name}/usage.ts`), usage(mode));
    }
  });

  before(async () => {
    const at = await aot.compiled();
    for (const name of Object.keys(MODES)) apis[name] = await importWithAngular(at(`out/${name}/usage.js`));
  });

  async function open(name, providers = []) {
    const { url, requests } = await serve((request, response) =>
      response.writeHead(200, { 'content-type': 'application/json' }).end(request.body),
    );
    configure([apis[name].provideApi({ baseUrl: url }), ...providers]);
    const service = TestBed.inject(apis[name].Echo0FormService);
    return { service, body: service.form.controls.body, sent: () => `${requests.at(-1).body}` };
  }

  for (const [name, mode] of Object.entries(MODES)) {
    describe(`with ${JSON.stringify(mode)}`, () => {
      const as = (value) => held(value, mode);

      it('start with converted defaults, take what is typed, and submit every digit', async () => {
        const { service, body, sent } = await open(name);
        const { owner, at, ids, entry } = body.value;
        assert.deepEqual([owner, at, ids, entry], as([ID, AT, [1n, ID], { id: ID, at: AT }]));
        const fixture = TestBed.createComponent(apis[name].OrderComponent);
        fixture.detectChanges();
        const [input, shown] = fixture.nativeElement.querySelectorAll('input');
        input.value = ` ${ID + 2n}`;
        input.dispatchEvent(new globalThis.window.Event('input'));
        assert.deepEqual([body.value.id, shown.value], [as(ID + 2n), `${ID}`]);
        const order = { id: ID + 2n, owner: ID, at: AT };
        assert.deepEqual([await lastValueFrom(service.submit()), sent()], [as(order), toWire(order)]);
      });

      it('are checked exactly', async () => {
        const { body } = await open(name);
        for (const [field, value, error] of [
          ['id', ID],
          ['id', ID - 1n, 'min'],
          ['id', `${ID + 3n}`, 'max'],
          ['id', '1.5', 'type'],
          ['id', Number(ID + 1n), 'type'],
          ['id', '', 'required'],
          ['owner', 0],
          ['open', ID, 'exclusiveMinimum'],
          ['open', ID + 1n],
          ['open', ID + 2n, 'exclusiveMaximum'],
          ['even', ID, 'multipleOf'],
          ['even', ID + 1n],
          ['plan', `${ID}`],
          ['plan', 1],
          ['plan', ID - 1n, 'enum'],
          ['ids', [ID, ID - 1n]],
          ['ids', [ID, `${ID}`], 'uniqueItems'],
        ]) {
          body.get(field).setValue(value);
          assert.deepEqual(
            [field, value, Object.keys(body.get(field).errors ?? {})],
            [field, value, error ? [error] : []],
          );
        }
      });

      it('take a reply with safeSetValue, in each kind of type', async () => {
        const { sent } = await open(name);
        for (const [index, [title, [, value]]] of cases.entries()) {
          // A group has controls only for the properties that its own schema declares.
          if (/^(other keys|a parent)/.test(title)) continue;
          const service = TestBed.inject(apis[name][`Echo${index + 1}FormService`]);
          service.form.safeSetValue({ body: as(value) });
          assert.deepEqual([title, await lastValueFrom(service.submit()), sent()], [title, as(value), toWire(value)]);
        }
      });

      it('pass through a store, under the checks that allow them', async () => {
        const isPlain = name === 'string';
        const runtimeChecks = { strictStateSerializability: isPlain, strictActionSerializability: isPlain };
        const { echo0Store, provideEcho0Store } = apis[name];
        const { sent } = await open(name, [provideStore({}, { runtimeChecks }), provideEcho0Store()]);
        const order = { id: ID, owner: 1n, at: AT, entry: { id: ID, at: AT } };
        const action = echo0Store.start({ body: as(order) });
        const store = TestBed.inject(Store);
        store.dispatch(action);
        const data = await until(store.selectSignal(echo0Store.selectData));
        assert.deepEqual([action.parameters.body, sent(), data], [as(order), toWire(order), as(order)]);
        assert.deepEqual([Object.isFrozen(data), Object.isFrozen(AT)], [true, false]);
      });
    });
  }

  it('take a time without an offset as local, and refuse what is no date', async () => {
    const { until: control } = (await open('bigint')).body.controls;
    for (const [given, value, errors = []] of [
      ['2031-02-03T04:05', new Date(2031, 1, 3, 4, 5)],
      ['2031-02-03', new Date(2031, 1, 3)],
      ['2031-02-03T05:05:06.789+01:00', AT],
      [AT, AT],
      [null, null],
      ['2031-02-30T04:05', '2031-02-30T04:05', ['type']],
      ['soon', 'soon', ['type']],
    ]) {
      control.setValue(given);
      assert.deepEqual([control.value, Object.keys(control.errors ?? {})], [value, errors]);
    }
    control.setValue(new Date(NaN));
    assert.ok(control.hasError('type'));
  });
});
