domain: example.org
hosts:
  - {name: web1}
  - {name: db1, port: 2222}
