import js from '@eslint/js'
import { defineConfig, globalIgnores } from 'eslint/config'
import tseslint from 'typescript-eslint'

export default defineConfig(
  globalIgnores(['**/dist/', '**/target/', 'test/released/fixtures/compiled/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    // The type checker finds unknown names in TypeScript; plain scripts need Node's globals spelled out.
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  {
    // Input for the compiler: declarations that nothing uses, and some that it must refuse.
    files: ['**/fixtures/**/*.ts'],
    rules: {
      'no-unused-private-class-members': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': 'off',
    },
  },
  {
    // These hold on purpose what the transformer must refuse or leave out.
    files: ['transformer/**/fixtures/**'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': 'off',
      'no-unused-private-class-members': 'off',
    },
  },
  {
    // These run in browsers too, and importing `zerive` must load nothing else.
    files: ['packages/{core,schema}/**/*.ts'],
    ignores: ['**/*.test.ts', 'packages/core/reflect.ts'],
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^[^.]|/transformer/', message: 'The runtime imports only its own files.' }] },
      ],
    },
  },
)
