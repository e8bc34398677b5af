// The benchmark's inputs. They are made afresh from a fixed seed.
import { smallTemplates } from "./small_templates.ts";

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

export const ROW = `hostname {{ h.name }}
interface Vlan{{ h.vlan }}
 ip address {{ h.address }}/24
 description {{ h.site | upper }}{% if h.role == "core" %} uplink{% endif %}
`;

export function rowsData(count: number): string {
  const row = (i: number): string =>
    `sw${i},10.${i >> 16}.${i >> 8 & 255}.${i & 255},${i % 4000},site${i % 40},${i % 9 ? "access" : "core"}\n`;
  return `name,address,vlan,site,role\n${times(count, row)}`;
}

/** About this many megabytes of YAML, in which each host has a merge key, an anchor, an alias and a block of text. */
export function yamlData(megabytes: number): string {
  const host = (i: number): string =>
    `  - <<: *base\n    name: node${i}\n    port: ${1024 + i % 59000}\n    labels: &labels${i}\n      zone: eu-${
      i % 7
    }\n` +
    `      rack: r-${i % 40}\n    selector: *labels${i}\n    motd: |\n      Welcome to node${i}.\n      Be careful.\n`;
  return `base: &base\n  enabled: true\n  tags: [web, edge]\nhosts:\n${times(megabytes * 5200, host)}`;
}

const ROLE = {
  "defaults/main.yml": 'web_name: shop\nweb_root: "/srv/{{ web_name }}"\nweb_tls: yes\nweb_ports: [80, 8080]\n',
  "templates/site.j2": "# {{ ansible_managed }}\n{% for port in web_ports %}\nlisten {{ port }};\n{% endfor %}\n" +
    "root {{ web_root }};\n{% if web_tls | bool %}\nssl_certificate /etc/tls/{{ web_name }}.pem;\n{% endif %}\n",
};

export function writeWorkloads(folder: string): void {
  const write = (name: string, text: string): void => Deno.writeTextFileSync(`${folder}/${name}`, text);
  write("site.j2", SITE);
  write("tls.j2", "{% if site.tls %}    ssl_certificate /etc/tls/{{ site.name }}.pem;{% endif %}\n");
  write(
    "site.yaml",
    "site:\n  name: shop\n  tls: true\n  domains: [shop.example.org, www.example.org]\n" +
      "  backends:\n    - {host: app1, port: 8001}\n    - {host: app2, port: 8002}\n",
  );
  write("fleet.j2", FLEET);
  write("fleet.json", fleetData(100_000));
  write("fleet-small.json", fleetData(1000));
  write("mixed.j2", mixedText(20_000));
  write("variables.json", JSON.stringify(VARIABLES));
  write("shell.txt", linesWith(20_000, (name) => `\${${name}}`).repeat(50));
  write("empty.ts", "");
  write("small.json", JSON.stringify(smallTemplates(400)));
  write("row.j2", ROW);
  write("rows.csv", rowsData(100_000));
  write("count.j2", "{{ hosts | length }} {{ hosts[-1].selector.rack }}\n");
  for (const megabytes of [5, 50]) write(`${megabytes}.yaml`, yamlData(megabytes));
  for (const [path, text] of Object.entries(ROLE)) {
    Deno.mkdirSync(`${folder}/roles/web/${path.split("/")[0]}`, { recursive: true });
    write(`roles/web/${path}`, text);
  }
  Deno.mkdirSync(`${folder}/tree`);
  for (let i = 0; i < 1000; i++) write(`tree/site${i}.conf.j2`, `# ${i}\n${SITE}`);
}
