import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fetchClient } from '../support/clients.js';
import { runs } from '../support/effort.js';
import { renderWith, withModels } from '../support/specs.js';

const LISTING = '{{#models}}{{#enum}}{{&keyName}} {{&qualifiedName}}\n{{/enum}}{{/models}}';

/** The `keyName` and the `qualifiedName` of each value. */
async function namesOf(values, language) {
  const text = await renderWith(withModels({ Sort: { enum: values } }), { language }, LISTING);
  return text.match(/.+/g).map((line) => line.split(' '));
}

describe("the names of an enum's values", () => {
  for (const [values, typescript, python] of [
    [['day', '-day', '+day', '!day'], 'Day MinusDay PlusDay NotDay', 'DAY MINUS_DAY PLUS_DAY NOT_DAY'],
    [['due_at', '-due_at', 'due_at*'], 'DueAt MinusDueAt DueAtStar', 'DUE_AT MINUS_DUE_AT DUE_AT_STAR'],
    [['+day', '-day'], 'PlusDay MinusDay', 'PLUS_DAY MINUS_DAY'],
    [['_id', '-_id'], 'Id MinusId', 'ID MINUS_ID'],
    [['id', '_id'], 'Id UnderscoreId', 'ID UNDERSCORE_ID'],
    [['<', '>=', '!='], 'Less GreaterEqual NotEqual', 'LESS GREATER_EQUAL NOT_EQUAL'],
    [['a<b', 'a>b'], 'ALessB AGreaterB', 'A_LESS_B A_GREATER_B'],
    [['C', 'C++', 'C#'], 'C CPlusPlus CHash', 'C C_PLUS_PLUS C_HASH'],
    [['value', '*', ''], 'Value Star Empty', 'VALUE STAR EMPTY'],
    [['$', '€'], 'Dollar U20ac', 'DOLLAR VALUE'],
    [['M', 'm'], 'M MLower', 'M M_LOWER'],
    [['ON_HOLD', 'on_hold'], 'OnHold OnHoldLower', 'ON_HOLD ON_HOLD_LOWER'],
    [['en-GB', 'en_GB'], 'EnGb EnUnderscoreGb', 'EN_GB EN_UNDERSCORE_GB'],
    [['a b', 'a-b'], 'AB ADashB', 'A_B A_DASH_B'],
    [['-x', '-X', 'x'], 'MinusXLower MinusXUpper X', 'MINUS_X_LOWER MINUS_X X'],
    [[15, 1.5, -15, -1.5], '_15 _1Point5 Minus15 Minus1Point5', 'N15 N1_POINT_5 MINUS_15 MINUS_1_POINT_5'],
    [['1', '+1', '-1'], '_1 Plus1 Minus1', 'N1 PLUS_1 MINUS_1'],
    // A name that no other value wants stays as short as it is, and is not taken away.
    [['-day', 'name', '*'], 'Day Name Value', 'DAY NAME STAR'],
    [['day', '-day', 'minus day'], 'Day DashDay MinusDay', 'DAY DASH_DAY MINUS_DAY'],
    [[true, 'true'], 'True True2', 'TRUE TRUE_2'],
  ]) {
    it(`are ${typescript} for ${JSON.stringify(values)}`, async () => {
      const keys = async (language) => (await namesOf(values, language)).map(([key]) => key).join(' ');
      assert.deepEqual([await keys(undefined), await keys('python')], [typescript, python]);
    });
  }

  it("tell the values apart after the enum's name too", async () => {
    const names = await namesOf(['-day', 'day', '_day'], 'go');
    assert.deepEqual(
      names.map(([, qualified]) => qualified),
      ['SortMinusDay', 'SortDay', 'SortUnderscoreDay'],
    );
  });

  it("lead to the right values in a client, also where the spec's own names collide", async () => {
    const values = ['-day', 'day'];
    const titled = values.map((value) => ({ const: value, title: `${value} first` }));
    const api = await fetchClient(withModels({ Plain: { enum: values }, Titled: { oneOf: titled } }));
    assert.deepEqual(api.Plain, { MinusDay: '-day', Day: 'day' });
    assert.deepEqual(api.Titled, { MinusDayFirst: '-day', DayFirst: 'day' });
  });

  it('are valid and distinct, whatever the order of the spec', async () => {
    const text = fc
      .array(fc.constantFrom(...'aA1-+_. <é€名', 'minus'), { maxLength: 3 })
      .map((parts) => parts.join(''));
    const lists = fc.uniqueArray(text, { minLength: 2, maxLength: 30, size: 'max' });
    const property = fc.asyncProperty(lists, fc.constantFrom(undefined, 'go', 'shell'), async (values, language) => {
      const names = await namesOf(values, language);
      assert.deepEqual((await namesOf(values.toReversed(), language)).toReversed(), names);
      assert.equal(new Set(names.map(([key]) => key)).size, values.length);
      for (const [key] of names) assert.match(key, /^[\p{L}_][\p{L}\d_]*$/u);
    });
    await fc.assert(property, { seed: 1, numRuns: runs(10, 60) });
  });
});
