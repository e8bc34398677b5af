// Several hundred small, varied templates, like those of Ansible roles: mostly text, with a dozen tags or so each.

export interface SmallTemplate {
  readonly source: string;
  readonly data: Record<string, unknown>;
}

type Below = (limit: number) => number;
/** Makes a few lines about the variable `name`, and gives that its value, unless it is one that may be undefined. */
type Passage = (name: string, below: Below) => [text: string, value: unknown];

const WORDS = "cache worker listen socket backend timeout buffer cluster proxy queue replica session tls upstream"
  .split(" ");
const word = (below: Below): string => WORDS[below(WORDS.length)];
const words = (below: Below): string[] => Array.from({ length: below(4) }, () => `${word(below)}${below(9)}`);
const path = (below: Below): string => `/var/lib/${word(below)}/${word(below)}`;

const PLAIN: Passage[] = [
  (name, below) => [`${word(below)} = {{ ${name} }}\n`, path(below)],
  (name, below) => [`${word(below)}: {{ ${name} }}\n`, below(9000)],
  (name, below) => [`ExecStart={{ ${name} }}/bin/${word(below)} --${word(below)}\n`, path(below)],
  (
    name,
    below,
  ) => [`  ${word(below)}: "{{ ${name}.host }}:{{ ${name}.port }}"\n`, { host: word(below), port: below(9000) }],
];

const PASSAGES: Passage[] = [
  ...PLAIN,
  ...PLAIN,
  ...PLAIN,
  (
    name,
    below,
  ) => [`{% if ${name} %}\n${word(below)} on;\n{% else %}\n${word(below)} off;\n{% endif %}\n`, below(2) > 0],
  (name, below) => [
    `{% if ${name} is defined %}\n${word(below)} {{ ${name} }};\n{% endif %}\n`,
    below(2) ? path(below) : undefined,
  ],
  (name, below) => [
    `{% if ${name} is defined and ${name} | length > 0 %}\nnames = {{ ${name} | join(",") }}\n{% endif %}\n`,
    words(below),
  ],
  (name, below) => [`${word(below)} {{ ${name} | default(${below(99)}) }}\n`, below(2) ? below(99) : undefined],
  (name, below) => [`enabled: {{ ${name} | lower }}\n`, below(2) > 0],
  (name, below) => [`${word(below)}={{ "yes" if ${name} else "no" }}\n`, below(2) > 0],
  (
    name,
    below,
  ) => [
    `{% if ${name} == "cache" %}\na = 1\n{% elif ${name} in ["tls", "proxy"] %}\nb = 2\n{% endif %}\n`,
    word(below),
  ],
  (name, below) => [`{% for item in ${name} %}\n  - {{ item }}\n{% endfor %}\n`, words(below)],
  (name, below) => [
    `[{% for item in ${name} %}"{{ item }}"{% if not loop.last %}, {% endif %}{% endfor %}]\n`,
    words(below),
  ],
  (name, below) => [
    `{% for key, value in ${name}.items() %}\n{{ key }} = {{ value }}\n{% endfor %}\n`,
    Object.fromEntries(words(below).map((key) => [key, below(99)])),
  ],
  (name, below) => [
    `{% for server in ${name} %}\nserver {{ server.name }} {{ server['address'] }}:{{ server.port | default(80) }}\n{% endfor %}\n`,
    words(below).map((each, i) => ({ name: each, address: `192.0.2.${i}`, ...below(2) && { port: below(9000) } })),
  ],
  (name, below) => [`{% set size = ${name} | int * 1024 %}\n${word(below)}_bytes {{ size }}\n`, `${below(99)}`],
  (name, below) => [`image: {{ ${name} | replace("/", "-") ~ ":" ~ "${word(below)}" }}\n`, path(below)],
  (name, below) => [`${word(below)}: {{ ${name} | tojson }}\n`, words(below)],
];

export function smallTemplates(count: number): SmallTemplate[] {
  let state = 7;
  const below: Below = (limit) => (state = state * 48271 % 2147483647) % limit;
  return Array.from({ length: count }, (_, n) => {
    const data: Record<string, unknown> = {};
    let source = "";
    for (let i = 1 + below(14); i > 0; i--) {
      const name = `${word(below)}${n}_${word(below)}_${i}`;
      const [text, value] = PASSAGES[below(PASSAGES.length)](name, below);
      if (value !== undefined) data[name] = value;
      source += `# The ${word(below)} of the ${word(below)}, which the ${word(below)} needs.\n`.repeat(below(4)) + text;
    }
    return { source, data };
  });
}
