import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

const MODULE = /[\\/]libtess[\\/]libtess\.min\.js$/;

/** libtess's licence wants its notice in every copy, and a C program's download is one. The minifier would drop it. */
export const libtessLicence: Plugin = {
  name: 'libtess-licence',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle).filter((file) => file.type === 'chunk')) {
      const id = chunk.moduleIds.find((each) => MODULE.test(each));
      if (!id) continue;
      const source = readFileSync(id.replace(/libtess\.min\.js$/, 'LICENSE'), 'utf8');
      this.emitFile({ type: 'asset', fileName: 'libtess.LICENSE', source });
      const notice = [...source.split('\n', 3), source.match(/http\S+/)?.[0]].map((line) => line?.trim());
      chunk.code = `/*! This holds libtess. ${notice.join(' ')} */\n${chunk.code}`;
    }
  },
};
