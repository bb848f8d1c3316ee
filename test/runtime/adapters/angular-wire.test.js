import assert from 'node:assert/strict';
import '@angular/compiler';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { lastValueFrom } from 'rxjs';
import { configure, configureXhr, sharedAngularClient, TestBed, withAngular } from '../../support/angular.js';
import { shortSpec } from '../../support/specs.js';
import { usesNoCookie, wireCases } from '../../support/wire.js';

describe('Angular on the wire', () => {
  withAngular();

  for (const [backend, setUp] of [
    ['fetch', (providers) => configure(providers)],
    ['XHR', configureXhr],
  ]) {
    describe(`with the ${backend} backend`, () => {
      wireCases(async (spec, options, parameters) => {
        const api = await sharedAngularClient(spec);
        const { Blob, File, FormData } = globalThis;
        setUp([api.provideApi(options)], options.baseUrl);
        try {
          const reply = TestBed.inject(api.DefaultService).run(parameters(), { observe: 'response' });
          const { status, body } = await lastValueFrom(reply);
          const isFile = body instanceof globalThis.File;
          return { status, body: isFile ? Buffer.from(await body.arrayBuffer()) : (body ?? undefined) };
        } catch (failure) {
          throw Object.assign(failure, { body: failure.error });
        } finally {
          Object.assign(globalThis, { Blob, File, FormData });
        }
      }, usesNoCookie);
    });
  }

  it('takes the body of an undeclared reply from a test as a value or a text', async () => {
    const api = await sharedAngularClient(shortSpec());
    configure([provideHttpClientTesting()]);
    for (const body of [{ done: true }, 'Done']) {
      const reply = lastValueFrom(TestBed.inject(api.DefaultService).run());
      TestBed.inject(HttpTestingController).expectOne('/x').flush(body);
      assert.deepEqual(await reply, body);
    }
  });
});
