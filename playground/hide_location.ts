// As it loads, @cfworker/json-schema joins the origin and the path of `location` into a URL. In a worker that comes from
// a blob, on a server with a port, that URL is invalid and the worker dies. Nothing in the worker needs `location`.
Object.defineProperty(globalThis, "location", { value: undefined });
