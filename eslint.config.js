'use strict';
const js = require('@eslint/js');
const globals = require('globals');

module.exports = [
  {ignores: ['build*/']},
  js.configs.recommended,
  {
    languageOptions: {sourceType: 'commonjs', globals: {...globals.node, ...globals.browser}},
    rules: {eqeqeq: 'error', 'prefer-const': 'error', 'no-var': 'error'},
  },
  {
    // A page's scripts share one scope. tsc, which sees them together, checks the names.
    files: ['plugins/**/*.js'],
    languageOptions: {sourceType: 'script'},
    rules: {
      'no-undef': 'off',
      'no-redeclare': ['error', {builtinGlobals: false}],
      'no-unused-vars': ['error', {vars: 'local'}],
    },
  },
];
