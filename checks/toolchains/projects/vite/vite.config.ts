import react from '@vitejs/plugin-react';
import type { UserConfig } from 'vite';

export default { plugins: [react()] } satisfies UserConfig;
