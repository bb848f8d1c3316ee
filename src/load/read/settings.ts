import type { Limits } from '../limits.js';
import type { ParserPlugins } from './parser-plugins.js';

export interface EasyMockLogin {
  project: string;
  username: string | undefined;
  password: string | undefined;
}

export interface ReadSettings {
  limits: Limits;
  /** The folder that a document given as an object lies in. Default: the working directory. */
  base?: string | undefined;
  /** For files that are not Unicode. */
  encoding: string | undefined;
  headers: Record<string, string>;
  /** The origin that gets the headers, if it is not the input's. */
  headerOrigin: string | undefined;
  timeout: number;
  leavesExternal: boolean;
  /** Whether references to files start at `base`, and not at the file that has them. */
  startsAtBase: boolean;
  files: boolean;
  remote: boolean;
  privateHosts: boolean;
  /** The folder that file references must stay in. */
  folder: string | undefined;
  plugins: ParserPlugins;
  /** Set if the input is the address of an Easy Mock server. */
  easyMock: EasyMockLogin | undefined;
  /** Ends downloads early. */
  signal?: AbortSignal;
}
