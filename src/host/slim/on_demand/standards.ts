export { default as structuredClone } from "npm:core-js-pure@3.51.0/stable/structured-clone.js";
export { default as URL } from "npm:core-js-pure@3.51.0/stable/url/index.js";
export { default as URLSearchParams } from "npm:core-js-pure@3.51.0/stable/url-search-params/index.js";
