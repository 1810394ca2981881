import js from '@eslint/js';
import typescript from 'typescript-eslint';

export default [
  js.configs.recommended,
  {
    // The viewer's scripts share one scope, so only tsc can tell which names exist.
    files: ['trace/viewer/*.js'],
    languageOptions: {sourceType: 'script'},
    rules: {'no-undef': 'off', 'no-unused-vars': ['error', {vars: 'local'}]},
  },
  ...typescript.configs.recommendedTypeChecked.map(config => ({...config, files: ['playground/web/*.ts']})),
  {
    files: ['playground/web/*.ts'],
    languageOptions: {parserOptions: {projectService: true}},
  },
  {
    rules: {
      'eqeqeq': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-eval': 'error',
      // Users' text must never become markup.
      'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map(property => ({property}))],
    },
  },
];
