db:
  host: pg1
  port: 5432
queues: [mail, reports]
