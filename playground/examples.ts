import type { State } from "./state.ts";

/** The examples by title. The page opens with the first. */
export const EXAMPLES: Readonly<Record<string, Partial<State>>> = {
  "An nginx site": {
    trimBlocks: true,
    lstripBlocks: true,
    template: `upstream {{ name }} {
  {% for host in hosts if host.up %}
  server {{ host.ip }}:{{ port }};
  {% endfor %}
}

server {
  server_name {{ domains | join(" ") }};
  listen {{ "443 ssl" if tls else 80 }};
}
`,
    data: `name: shop
port: 8080
tls: true
domains: [example.com, example.org]
hosts:
  - { ip: 10.0.0.11, up: true }
  - { ip: 10.0.0.12, up: false }
  - { ip: 10.0.0.13, up: true }
`,
  },
  "An Ansible role": {
    ansible: true,
    template: `# {{ ansible_managed }}
data_dir: {{ app_home }}/data
debug: {{ app_debug | ternary("on", "off") }}
gateway: {{ app_network | ipaddr(1) | ipaddr("address") }}
limits:
  {{ app_limits | combine({"files": 4096}) | to_nice_yaml | indent(2) }}`,
    data: `app_name: shop
app_home: /srv/{{ app_name }}
app_debug: no
app_network: 192.0.2.0/24
app_limits:
  files: 1024
  processes: 64
`,
  },
  "A misspelt name": {
    format: "toml",
    template: "DATABASE_URL=postgres://{{ db.hots }}:{{ db.port }}/shop\n",
    data: '[db]\nhost = "pg1"\nport = 5432\n',
  },
  "Mistakes that still render": {
    trimBlocks: true,
    template: `image: shop:{{ version }}
{% if debug %}
log_level: debug
{% endif %}
{% if replicas > 1 %}
balancer: {{ balancer.hots }}
{% endif %}
`,
    data: 'version: 2.10\ndebug: "false"\nreplicas: 1\nbalancer:\n  host: lb1\n',
  },
  "Hosts from CSV": {
    format: "csv",
    trimBlocks: true,
    template: `{% for role, hosts in rows | groupby("role") %}
# {{ role }}
{% for host in hosts %}
{{ host.ip.ljust(12) }}{{ host.name }}
{% endfor %}
{% endfor %}
`,
    data: "name,role,ip\nweb1,web,10.0.0.11\npg1,database,10.0.1.5\nweb2,web,10.0.0.12\n",
  },
  "A Go template": {
    syntax: "go",
    format: "json",
    template: `image: {{ .image }}:{{ .tag | default "latest" }}
env:
{{- range $name, $value := .env }}
  - name: {{ upper $name }}
    value: {{ quote $value }}
{{- end }}
`,
    data: '{\n  "image": "shop",\n  "tag": "",\n  "env": { "mode": "live", "workers": 4 }\n}\n',
  },
  "Shell variables": {
    syntax: "shell",
    format: "env",
    template: "proxy_pass http://${HOST}:${PORT:-8080};\n",
    data: "HOST=app.internal\n",
  },
};
