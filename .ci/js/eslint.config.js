import js from '@eslint/js';

export default [
  js.configs.recommended,
  {
    // The scripts share one scope, so only tsc can tell which names exist.
    languageOptions: {sourceType: 'script'},
    rules: {
      'no-undef': 'off',
      'no-unused-vars': ['error', {vars: 'local'}],
      'eqeqeq': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-eval': 'error',
      // Users' text must never become markup.
      'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map(property => ({property}))],
    },
  },
];
