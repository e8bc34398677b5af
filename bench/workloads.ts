// The benchmark's inputs. They are made afresh from a fixed seed.

export const SITE = `# {{ site.name | upper }}
upstream app {
{%- for backend in site.backends %}
    server {{ backend.host }}:{{ backend.port }}{% if loop.last %} backup{% endif %};
{%- endfor %}
}
server {
    listen {{ site.port | default(80) }};
    server_name {{ site.domains | join(" ") }};
{% include "tls.j2" %}
}
`;

export const FLEET = `{% macro address(host) %}{{ host.name }}.{{ domain }}:{{ host.port + 1 }}{% endmacro -%}
{% for host in hosts -%}
[{{ loop.index }}] {{ host.name | upper }} {{ address(host) }}
{% if host.enabled and host.weight > 2 %}  weight = {{ host.weight * 10 }}{% else %}  drained{% endif %}
  tags = {{ host.tags | join(",") }}
{% for key, value in host.labels.items() %}  {{ key }} = {{ value | default("-") | replace("-", "_") }}
{% endfor %}{% endfor %}`;

export interface Fleet {
  domain: string;
  hosts: {
    name: string;
    port: number;
    enabled: boolean;
    weight: number;
    tags: string[];
    labels: Record<string, string>;
  }[];
}

export function times(count: number, line: (i: number) => string): string {
  return Array.from({ length: count }, (_, i) => line(i)).join("");
}

/** JSON for `count` hosts, spaced as Python writes it. */
export function fleetData(count: number): string {
  let state = 1;
  const below = (limit: number): number => (state = state * 48271 % 2147483647) % limit;
  const hosts = Array.from({ length: count }, (_, i) => {
    const tags = ["web", "db", "edge", "cache", "batch"];
    return {
      name: `node${i}`,
      port: 1024 + below(59000),
      enabled: below(5) > 0,
      weight: below(10),
      tags: [5, 4, 3].map((left) => tags.splice(below(left), 1)[0]),
      labels: { zone: `eu-${i % 7}`, rack: `r-${i % 40}` },
    };
  });
  return JSON.stringify({ domain: "example.org", hosts } satisfies Fleet).replace(/[,:]/g, "$& ");
}

export const VARIABLES: Record<string, string> = Object.fromEntries(
  Array.from({ length: 50 }, (_, i) => [`V${i}`, `value-${i}`]),
);

function linesWith(count: number, tag: (name: string, i: number) => string): string {
  return times(count, (i) => `option_${i} = some ordinary text around a value, ${tag(`V${i % 50}`, i)}\n`);
}

/** `V` stands for a variable. */
const MIXED_TAGS = [
  "{{ V | upper }}",
  "{% if V %}on{% else %}off{% endif %}",
  '{{ V | default("-") }}',
  "{{ V ~ 80 }}",
  "{{ V }}",
];

export function mixedText(count: number): string {
  return linesWith(count, (name, i) => MIXED_TAGS[i % MIXED_TAGS.length].replace("V", name));
}

export function writeWorkloads(folder: string): void {
  const write = (name: string, text: string): void => Deno.writeTextFileSync(`${folder}/${name}`, text);
  write("site.j2", SITE);
  write("tls.j2", "{% if site.tls %}    ssl_certificate /etc/tls/{{ site.name }}.pem;{% endif %}\n");
  write(
    "site.yaml",
    "site:\n  name: shop\n  tls: true\n  domains: [shop.example.org, www.example.org]\n" +
      "  backends:\n    - {host: app1, port: 8001}\n    - {host: app2, port: 8002}\n",
  );
  write("anchors.yaml", `${Deno.readTextFileSync(`${folder}/site.yaml`)}base: &base {a: 1}\nother: {<<: *base}\n`);
  write("fleet.j2", FLEET);
  write("fleet.json", fleetData(100_000));
  write("fleet-small.json", fleetData(1000));
  write("mixed.j2", mixedText(20_000));
  write("variables.json", JSON.stringify(VARIABLES));
  write("shell.txt", linesWith(20_000, (name) => `\${${name}}`).repeat(50));
  write("empty.ts", "");
  Deno.mkdirSync(`${folder}/tree`);
  for (let i = 0; i < 1000; i++) write(`tree/site${i}.conf.j2`, `# ${i}\n${SITE}`);
}
