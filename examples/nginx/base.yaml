site:
  name: shop
  port: 8080
  domains: [localhost]
net:
  ip: {lo: 127.0.0.1}
db:
  host: localhost
limits:
  connections: 512
  upload: 2m
tls:
  enabled: false
  folder: /etc/tls
  protocols: [TLSv1.2, TLSv1.3]
backends:
  - {host: 127.0.0.1, port: 9000}
headers:
  Host: $host
  X-Forwarded-For: $proxy_add_x_forwarded_for
