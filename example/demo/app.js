import { SeedLibrary, ValidationError } from '../build/api.js';

const library = new SeedLibrary();

/** Runs `action` when a section's button is pressed, and shows how it ended. */
function wire(id, action) {
  const section = document.getElementById(id);
  const output = section.querySelector('output');
  section.querySelector('button').addEventListener('click', async (event) => {
    event.preventDefault();
    let fields = [];
    try {
      Object.assign(output, { textContent: await action(section), className: 'good' });
    } catch (error) {
      fields = error instanceof ValidationError ? error.fields : [];
      const causes = fields.map(({ field, problem }) => `${field}: ${problem}`);
      Object.assign(output, { textContent: causes.join('\n') || error.message, className: 'bad' });
    }
    for (const input of section.querySelectorAll('input'))
      input.ariaInvalid = fields.some(({ field }) => field === input.name);
  });
}

const element = (name, textContent) => Object.assign(document.createElement(name), { textContent });

wire('shelf', async (section) => {
  const { status, body: packets } = await library.listPackets();
  const rows = packets.map(({ plant, variety, season, seeds }) => {
    const row = element('li');
    row.append(
      element('strong', plant),
      element('span', variety),
      element('small', `${seeds} seeds, sow in ${season}`),
    );
    return row;
  });
  section.querySelector('ul').replaceChildren(...rows);
  return `${status}: ${packets.length} packets, all as the spec says.`;
});

wire('loan', async (section) => {
  const { member, seeds } = section.querySelector('form').elements;
  const { status, body: loan } = await library.borrowSeeds({
    body: { packetId: 1, member: member.value, seeds: Number(seeds.value) },
  });
  return `${status}: loan ${loan.id} is due on ${loan.due}.`;
});

wire('guide', async () => {
  const { status, headers, body } = await library.downloadGuide({ packetId: 1 });
  const [, download] = /filename="(.*)"/.exec(headers.get('content-disposition'));
  const link = Object.assign(element('a'), { href: URL.createObjectURL(body), download });
  link.click();
  URL.revokeObjectURL(link.href);
  return `${status}: ${download}, ${body.size} bytes.`;
});
