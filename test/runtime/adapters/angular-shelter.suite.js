// Runs as a part of angular.test.js.
import assert from 'node:assert/strict';
import { mock } from 'node:test';
import '@angular/compiler';
import { ApplicationRef, effect, Injector, signal } from '@angular/core';
import { lastValueFrom } from 'rxjs';
import { configure, importWithAngular, SHELTER, TestBed, withAngular } from '../../support/angular.js';
import { bundle } from '../../support/clients.js';
import { write } from '../../support/files.js';
import { until } from '../../support/processes.js';
import { sendJson, serve } from '../../support/server.js';
import { generateSharing } from '../../support/shared-runtime.js';
import { partsOf } from '../../support/wire.js';
import { aot } from './angular-project.js';

const CAT = { kind: 'cat', name: 'Tom', lives: 7 };

const USAGE = `import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { BookVisitFormService, type AdmitFormService, type Animal, type ApiDateTimeInput, type ApiFormControl } from './api/index.js';
import { getAnimalResource } from './api/resources.js';
export * from './api/index.js';
export * from './api/resources.js';

export function use({ form }: AdmitFormService): unknown[] {
  const whole: ApiFormControl<Animal> = form.controls.body;
  whole.setValue({ kind: 'dog', name: 'Rex' });
  form.setValue({ body: { kind: 'cat', name: 'Tom', lives: 7 } });
  const lives: number | null | undefined = form.controls.body.member('cat')?.controls.lives.value;
  // @ts-expect-error
  form.controls.body.member('dog')?.controls.lives;
  // @ts-expect-error
  form.controls.body.tag.setValue('fish');
  const animal: Animal | undefined = getAnimalResource(() => ({ name: 'Tom' })).value();
  // @ts-expect-error
  getAnimalResource();
  return [lives, animal, 'the model keeps its name' satisfies ApiDateTimeInput];
}

@Component({
  selector: 'app-guests',
  imports: [ReactiveFormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '@for (guest of guests.controls; track guest) { <input [formControl]="guest" /> }',
})
export class GuestsComponent {
  readonly guests = inject(BookVisitFormService).form.controls.body.controls.guests;
}`;

describe('Angular forms, resources and bundles', function () {
  this.timeout(180_000);
  withAngular();
  let at, api, lenient;

  aot.add(async (at) => {
    write(at('shelter-usage.ts'), USAGE);
    await generateSharing(SHELTER, { type: 'ngrx' }, at, 'api/');
    await generateSharing(
      SHELTER,
      { type: 'angular-forms', mustache: { validateFormats: false, servicePerOperation: true } },
      at,
      'lenient/',
    );
  });

  before(async () => {
    at = await aot.compiled();
    api = await importWithAngular(at('out/shelter-usage.js'));
    lenient = await importWithAngular(at('out/lenient/index.js'));
  });

  async function open(name, interceptors) {
    const { url, requests } = await serve((request, response) => response.writeHead(204).end());
    configure([api.provideApi({ baseUrl: url })], interceptors);
    const service = TestBed.inject(api[name]);
    const submit = async () => {
      await lastValueFrom(service.submit());
      return requests.at(-1);
    };
    const { form } = service;
    return { form, body: form.controls.body, submit, sent: async () => JSON.parse((await submit()).body) };
  }

  // With `isolatedModules`, Angular's build too hands the compiler's output straight to esbuild.
  for (const [folder, service, file] of [
    ['api', 'DefaultService', 'default'],
    ['lenient', 'AdmitService', 'admit'],
  ]) {
    it(`bundle no more for ${service} through the index than by direct import`, () => {
      const [byIndex, direct] = ['index', `services/${file}.service`].map((module) => {
        write(at('out/entry.js'), `export { ${service} } from './${folder}/${module}.js';`);
        return bundle(at('out/entry.js'), { minify: true, define: { ngDevMode: 'false', ngJitMode: 'false' } }).length;
      });
      // The order of the modules decides which names are the shortest.
      assert.ok(byIndex - direct < 200, `${byIndex} bytes against ${direct}`);
    });
  }

  it('let a subclass without a decorator stand in for a service', () => {
    class Fake extends api.DefaultService {}
    configure([{ provide: api.DefaultService, useClass: Fake }]);
    // Angular warns that it is deprecated.
    const warn = mock.method(console, 'warn', () => {});
    const service = TestBed.inject(api.DefaultService);
    warn.mock.restore();
    assert.ok(service instanceof Fake);
  });

  it('check formats, unless validateFormats is off', async () => {
    const { body } = await open('BookVisitFormService');
    const unchecked = TestBed.inject(lenient.BookVisitFormService).form.controls.body;
    for (const [field, value, error] of [
      ['ticket', '123e4567-e89b-12d3-a456-426614174000'],
      ['ticket', '123', 'format'],
      ['ticket', ''],
      ['at', '2031-02-30T04:05', 'format'],
      ['at', '2031-02-03', 'format'],
      ['daily', '25:00', 'format'],
      ['mail', '"a b"@example.com'],
      ['mail', 'a..b@example.com', 'email'],
    ]) {
      for (const group of [body, unchecked]) group.get(field).setValue(value);
      assert.deepEqual([value, Object.keys(body.get(field).errors ?? {})], [value, error ? [error] : []]);
      assert.equal(unchecked.get(field).errors, null);
    }
  });

  it('send local times with an offset, and others as they are', async () => {
    const { body, sent } = await open('BookVisitFormService');
    body.setValue({ at: '2031-02-03T04:05', daily: '04:05' });
    const { at: instant, daily } = await sent();
    assert.equal(instant, new Date(2031, 1, 3, 4, 5).toJSON());
    assert.match(daily, /^04:05:00[+-]\d\d:\d\d$/);
    const exact = { at: '2031-02-03T04:05:06+01:00', daily: '04:05:06Z' };
    body.setValue(exact);
    assert.deepEqual(await sent(), exact);
  });

  it('refuse what is no file', async () => {
    const { portrait, others } = (await open('AddPhotosFormService')).body.controls;
    const logo = TestBed.inject(api.ReplaceLogoFormService).form.controls.body;
    for (const [control, value, errors] of [
      [portrait, 'a.png', ['type']],
      [portrait, { name: 'a.png' }, ['type']],
      [portrait, new File([], 'empty.png'), []],
      [others, [new File(['A'], 'a'), new File(['B'], 'b')], []],
      [logo, 'C:\\fakepath\\a.png', ['type']],
    ]) {
      control.setValue(value);
      assert.deepEqual([value, Object.keys(control.errors ?? {})], [value, errors]);
    }
  });

  it('show interceptors a FormData wherever that gives the same parts', async () => {
    let seen;
    const watch = (request, next) => {
      seen = request.body;
      return next(request);
    };
    const { body, submit } = await open('AddPhotosFormService', [watch]);
    const portrait = new File(['P'], 'p.png', { type: 'image/png' });
    const filePart = ['portrait', 'P', 'p.png'];
    for (const [more, kind, parts] of [
      [{ caption: 'a\nb' }, Blob, [['caption', 'a\nb'], filePart]],
      [{ crop: { width: 1 } }, Blob, [filePart, ['crop', '{"width":1}']]],
      [{ others: [new Blob(['O'])] }, FormData, [filePart, ['others', 'O', 'others']]],
      [{ caption: 'é\r\nb' }, FormData, [['caption', 'é\r\nb'], filePart]],
    ]) {
      body.setValue({ portrait, ...more });
      assert.deepEqual([await partsOf(await submit()), seen.constructor], [parts, kind]);
    }
    assert.equal(seen.get('portrait'), portrait);
  });

  it('render all the rows of a list without zones, and do not restart an effect that sets it', async () => {
    await open('BookVisitFormService');
    const fixture = TestBed.createComponent(api.GuestsComponent);
    const { guests } = fixture.componentInstance;
    const rows = async () => {
      await fixture.whenStable();
      return [...fixture.nativeElement.querySelectorAll('input')].map(({ value }) => value);
    };
    assert.deepEqual(await rows(), []);
    for (const names of [['a'], ['b', 'c', 'd'], ['e', 'f']]) {
      guests.setValue(names);
      assert.deepEqual(await rows(), names);
    }
    const refill = () => {
      guests.clear();
      guests.add().setValue('e');
    };
    TestBed.runInInjectionContext(() => effect(refill));
    assert.deepEqual(await rows(), ['e']);
    guests.add().setValue('f');
    assert.deepEqual(await rows(), ['e', 'f']);
  });

  describe('for a tagged union', () => {
    it('send a value that was set whole as it is', async () => {
      const { form, body, sent } = await open('AdmitFormService');
      for (const value of [{ ...CAT, chip: 1 }, { ...CAT, name: '' }, { kind: 'fish' }, { kind: 'dog', name: 'Rex' }]) {
        form.setValue({ body: value });
        // As a directive does when it binds a control.
        body.member('cat')?.controls.name.updateValueAndValidity();
        assert.equal(body.value, value);
        assert.deepEqual(await sent(), value);
      }
      assert.deepEqual([body.tag.value, body.member('dog').value.name, body.member('cat')], ['dog', 'Rex', undefined]);
      body.setValue({ ...CAT, lives: 10 });
      assert.deepEqual(body.errors, { member: { tag: 'cat' } });
    });

    it('check and send only the chosen member', async () => {
      const { form, body, sent, submit } = await open('AdmitFormService');
      assert.deepEqual(body.errors, { required: true });
      body.tag.setValue('cat');
      const cat = body.member('cat');
      await assert.rejects(submit(), api.ApiFormError);
      assert.deepEqual([cat.controls.lives.touched, body.touched], [true, true]);
      cat.patchValue({ name: 'Tom', lives: 10 });
      body.tag.setValue('dog');
      const { friend } = body.member('dog').controls;
      assert.deepEqual(await sent(), { kind: 'dog', name: 'Tom' });
      friend.tag.setValue('cat');
      assert.equal(form.valid, false);
      friend.member('cat').patchValue(CAT);
      assert.deepEqual(await sent(), { kind: 'dog', name: 'Tom', friend: CAT });
      body.tag.setValue('cat');
      assert.deepEqual([form.value.body, form.valid], [{ ...CAT, lives: 10 }, false]);
    });

    it('pass on changes, errors, disabling and reset', async () => {
      const { form, body } = await open('AdmitFormService');
      body.setValue(CAT);
      const { name } = body.member('cat').controls;
      const values = [];
      form.valueChanges.subscribe((value) => values.push(value.body?.name));
      name.markAsDirty();
      name.setValue('Kit');
      name.setValue('Kat', { emitEvent: false });
      assert.deepEqual([values, form.value.body.name, form.dirty], [['Kit'], 'Kat', true]);
      name.setErrors({ taken: true });
      assert.equal(form.valid, false);
      form.disable();
      assert.deepEqual([name.disabled, body.tag.disabled, body.value.name], [true, true, 'Kat']);
      form.enable();
      assert.deepEqual([name.disabled, form.valid], [false, true]);
      form.reset();
      assert.deepEqual([body.value, body.tag.value, body.member('cat'), form.dirty], [null, null, undefined, false]);
    });

    it('show a default without sending it, and take numbers for tags from a select', async () => {
      const { body, sent } = await open('BookVisitFormService');
      const { rule, fee } = body.controls;
      fee.tag.setValue('3');
      fee.member(3).controls.cents.setValue('50');
      assert.deepEqual([rule.tag.value, await sent()], ['not', { fee: { plan: 3, cents: 50 } }]);
      fee.tag.setValue(null);
      assert.deepEqual(await sent(), {});
    });
  });

  it('offer a read as a resource that follows its signals', async () => {
    const held = [];
    const { url, requests } = await serve((request, response) => held.push(response));
    configure([api.provideApi({ baseUrl: url })]);
    const name = signal(undefined);
    const animal = api.getAnimalResource(() => name() && { name: name() }, { injector: TestBed.inject(Injector) });
    await TestBed.inject(ApplicationRef).whenStable();
    assert.equal(animal.status(), 'idle');
    for (const [index, next] of ['Rex', 'Tom'].entries()) {
      name.set(next);
      await until(() => held[index]);
    }
    await until(() => held[0].destroyed);
    sendJson(held[1], CAT);
    assert.deepEqual([await until(animal.value), requests[1].url], [CAT, '/animals/Tom']);
    animal.reload();
    sendJson(await until(() => held[2]), { title: 'Gone' }, 404);
    assert.deepEqual((await until(animal.error)).cause.error, { title: 'Gone' });
  });
});
