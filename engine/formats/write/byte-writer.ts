/** Fills a buffer of a known size from its start. Numbers are little-endian unless the name says otherwise. */
export class ByteWriter {
  readonly bytes: Buffer;
  private at = 0;

  constructor(size: number) {
    this.bytes = Buffer.alloc(size);
  }

  octets(...values: number[]): this {
    for (const value of values) this.bytes[this.at++] = value;
    return this;
  }

  int32(value: number): this {
    this.at = this.bytes.writeInt32LE(value, this.at);
    return this;
  }

  bigEndianInt32(value: number): this {
    this.at = this.bytes.writeInt32BE(value, this.at);
    return this;
  }

  doubles(values: ArrayLike<number>): this {
    for (let index = 0; index < values.length; index++) this.at = this.bytes.writeDoubleLE(values[index], this.at);
    return this;
  }

  /** Leaves zeros. */
  skip(count: number): this {
    this.at += count;
    return this;
  }
}
