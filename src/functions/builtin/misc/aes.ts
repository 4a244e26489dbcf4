import { createCipheriv, createDecipheriv, randomBytes, type CipherGCM, type DecipherGCM } from 'node:crypto';
import { SparkError } from '../../../common/errors.js';
import { scalar } from '../../define.js';
import { binary, optional, string } from '../../parameters.js';

interface Mode {
  readonly name: string;
  readonly padding: string;
  readonly ivBytes: number;
  /** Only a mode that authenticates has a tag, and takes associated data. */
  readonly tagBytes: number;
}

const MODES: readonly Mode[] = [
  { name: 'GCM', padding: 'NONE', ivBytes: 12, tagBytes: 16 },
  { name: 'CBC', padding: 'PKCS', ivBytes: 16, tagBytes: 0 },
  { name: 'ECB', padding: 'PKCS', ivBytes: 0, tagBytes: 0 },
];
const KEY_BYTES = [16, 24, 32];
const NO_BYTES = new Uint8Array(0);

/** Checks what encrypting and decrypting have in common. No error shows the key or the data. */
function modeOf(
  key: Uint8Array,
  name: string,
  padding: string,
  associated: Uint8Array,
): Mode & { algorithm: string } {
  if (!KEY_BYTES.includes(key.length)) {
    const reason = `An AES key has 16, 24 or 32 bytes, but this one has ${key.length}.`;
    throw new SparkError('INVALID_PARAMETER_VALUE.AES_KEY_LENGTH', reason);
  }
  const mode = MODES.find((known) => known.name === name.toUpperCase());
  if (!mode || ![mode.padding, 'DEFAULT'].includes(padding.toUpperCase())) {
    const reason = `There is no AES mode '${name}' with the padding '${padding}'. Use GCM with NONE, or CBC or ECB with PKCS.`;
    throw new SparkError('UNSUPPORTED_FEATURE.AES_MODE', reason);
  }
  if (associated.length > 0 && mode.tagBytes === 0) {
    throw new SparkError(
      'UNSUPPORTED_FEATURE.AES_MODE_AAD',
      `${mode.name} takes no associated data. Use GCM.`,
    );
  }
  return { ...mode, algorithm: `aes-${8 * key.length}-${mode.name.toLowerCase()}` };
}

function checkIv({ name, ivBytes }: Mode, { length }: Uint8Array): void {
  if (length === ivBytes) return;
  if (ivBytes === 0)
    throw new SparkError('UNSUPPORTED_FEATURE.AES_MODE_IV', `${name} takes no initialization vector.`);
  const reason = `The initialization vector of ${name} has ${ivBytes} bytes, but this one has ${length}.`;
  throw new SparkError('INVALID_PARAMETER_VALUE.AES_IV_LENGTH', reason);
}

const modeParameters = [optional(string, 'GCM'), optional(string, 'DEFAULT')] as const;

export const aesEncrypt = scalar({
  name: 'aes_encrypt',
  args: [binary, binary, ...modeParameters, optional(binary, NO_BYTES), optional(binary, NO_BYTES)],
  returns: binary,
  nullableInSchema: true,
  summary:
    'Encrypts data with a key, a mode (GCM, CBC or ECB), a padding, an initialization vector (random if empty) and associated data.',
  examples: { "hex(aes_encrypt('a', '0000111122223333', 'ECB'))": '372B194B0B0D8D6A72D20FAF684CF1E2' },
  apply(data, key, name, padding, givenIv, associated) {
    const mode = modeOf(key, name, padding, associated);
    const iv = givenIv.length > 0 ? givenIv : randomBytes(mode.ivBytes);
    checkIv(mode, iv);
    const cipher = createCipheriv(mode.algorithm, key, iv) as CipherGCM;
    if (mode.tagBytes > 0) cipher.setAAD(associated);
    const parts = [
      iv,
      cipher.update(data),
      cipher.final(),
      mode.tagBytes > 0 ? cipher.getAuthTag() : NO_BYTES,
    ];
    return new Uint8Array(Buffer.concat(parts));
  },
});

function decrypt(
  data: Uint8Array,
  key: Uint8Array,
  name: string,
  padding: string,
  associated: Uint8Array,
): Uint8Array {
  const { algorithm, ivBytes, tagBytes } = modeOf(key, name, padding, associated);
  const end = data.length - tagBytes;
  const refusal = (cause?: unknown): SparkError => {
    const reason =
      'The data cannot be decrypted. Check the key, the mode and the associated data, or use try_aes_decrypt.';
    return new SparkError('INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR', reason, { cause });
  };
  // Node.js would take a shortened tag.
  if (end < ivBytes) throw refusal();
  if (end === ivBytes && tagBytes === 0) return NO_BYTES;
  try {
    const decipher = createDecipheriv(algorithm, key, data.subarray(0, ivBytes)) as DecipherGCM;
    if (tagBytes > 0) decipher.setAuthTag(data.subarray(end)).setAAD(associated);
    return new Uint8Array(Buffer.concat([decipher.update(data.subarray(ivBytes, end)), decipher.final()]));
  } catch (cause) {
    throw refusal(cause);
  }
}

const decryptionParameters = [binary, binary, ...modeParameters, optional(binary, NO_BYTES)] as const;

export const aesDecrypt = scalar({
  name: 'aes_decrypt',
  args: decryptionParameters,
  returns: binary,
  nullableInSchema: true,
  summary: 'Decrypts what `aes_encrypt` made, given the same key, mode, padding and associated data.',
  examples: { "aes_decrypt(aes_encrypt('tinder', 'sixteen byte key'), 'sixteen byte key')": 'tinder' },
  apply: decrypt,
});

export const tryAesDecrypt = scalar({
  name: 'try_aes_decrypt',
  args: decryptionParameters,
  returns: binary,
  addsNulls: true,
  summary: 'As `aes_decrypt`, but NULL where that raises an error.',
  examples: { "try_aes_decrypt(aes_encrypt('tinder', 'sixteen byte key'), 'some other key!!')": 'NULL' },
  apply(...args) {
    try {
      return decrypt(...args);
    } catch (error) {
      if (error instanceof SparkError) return null;
      throw error;
    }
  },
});
