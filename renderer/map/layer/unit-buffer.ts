import type { MapBatch, MapGeometry } from '../../../engine/service/calls/map-geometry.ts';
import { createDataTexture, linkProgram } from './gl-tools.ts';

/** What the camera sees, in Mercator units from the geometry's origin, and the size of the buffer that holds it. */
export interface BufferView {
  x: number;
  y: number;
  width: number;
  height: number;
  texelsPerWorld: number;
  /** The width in texels of a unit that has a location and no area. */
  dotTexels: number;
}

const VERTEX = `
uniform vec2 centre;
uniform vec2 scale;
uniform vec2 pointScale;
layout(location = 0) in vec2 position;
layout(location = 1) in uint code;
layout(location = 2) in float side;
flat out uvec2 unit;
void main() {
  unit = uvec2(code, side == 0.0);
  gl_PointSize = side == 0.0 ? pointScale.y : side * pointScale.x + 1.0;
  gl_Position = vec4((position - centre) * scale, 0.0, 1.0);
}`;
const fragment = (clip: string): string => `
flat in uvec2 unit;
out uint code;
void main() {
  ${clip}
  code = unit.x;
}`;
const CLIP_TO_DOT = 'if (unit.y == 1u && length(gl_PointCoord - 0.5) > 0.5) discard;';

interface Mesh {
  program: WebGLProgram;
  arrays: WebGLVertexArrayObject;
  batches: MapBatch[];
  draw: (start: number, count: number) => void;
}

/** An off-screen picture of which unit lies under each texel. It is redrawn only when the camera moves. */
export class UnitBuffer {
  texture?: WebGLTexture;
  private view?: BufferView;
  private readonly gl: WebGL2RenderingContext;
  private readonly framebuffer: WebGLFramebuffer;
  private readonly buffers: WebGLBuffer[] = [];
  private readonly meshes: Mesh[] = [];

  constructor(gl: WebGL2RenderingContext, { polygons, points }: MapGeometry) {
    this.gl = gl;
    this.framebuffer = gl.createFramebuffer();
    if (polygons) {
      this.addMesh(polygons, fragment(''), (start, count) =>
        gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_INT, 4 * start),
      );
      this.upload(gl.ELEMENT_ARRAY_BUFFER, polygons.triangles);
    }
    if (points) {
      this.addMesh(points, fragment(CLIP_TO_DOT), (start, count) => gl.drawArrays(gl.POINTS, start, count));
      this.upload(gl.ARRAY_BUFFER, points.sides);
      gl.enableVertexAttribArray(2);
      gl.vertexAttribPointer(2, 1, gl.FLOAT, false, 0, 0);
    }
    gl.bindVertexArray(null);
  }

  draw(view: BufferView): void {
    if (JSON.stringify(view) === JSON.stringify(this.view)) return;
    const { gl } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    if (view.width !== this.view?.width || view.height !== this.view.height) {
      gl.deleteTexture(this.texture ?? null);
      this.texture = createDataTexture(gl, gl.R32UI, view.width, view.height);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.texture, 0);
    }
    this.view = view;
    gl.viewport(0, 0, view.width, view.height);
    gl.disable(gl.BLEND);
    gl.clearBufferuiv(gl.COLOR, 0, [0, 0, 0, 0]);
    const reachX = (view.width / 2 + view.dotTexels) / view.texelsPerWorld;
    const reachY = (view.height / 2 + view.dotTexels) / view.texelsPerWorld;
    for (const { program, arrays, batches, draw } of this.meshes) {
      gl.useProgram(program);
      gl.uniform2f(gl.getUniformLocation(program, 'centre'), view.x, view.y);
      gl.uniform2f(
        gl.getUniformLocation(program, 'scale'),
        (2 * view.texelsPerWorld) / view.width,
        (-2 * view.texelsPerWorld) / view.height,
      );
      gl.uniform2f(gl.getUniformLocation(program, 'pointScale'), view.texelsPerWorld, view.dotTexels);
      gl.bindVertexArray(arrays);
      for (const { start, count, box } of batches) {
        const hidden =
          box[0] > view.x + reachX || box[2] < view.x - reachX || box[1] > view.y + reachY || box[3] < view.y - reachY;
        if (!hidden) draw(start, count);
      }
    }
    gl.bindVertexArray(null);
  }

  /** The unit at a place in the picture, given as fractions of its width and height from the top left. */
  unitAt(across: number, down: number): number | undefined {
    const { gl, view } = this;
    if (!view) return undefined;
    const texel = new Uint32Array(4);
    const bound = gl.getParameter(gl.READ_FRAMEBUFFER_BINDING);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.framebuffer);
    gl.readPixels(
      Math.floor(across * view.width),
      Math.floor((1 - down) * view.height),
      1,
      1,
      gl.RGBA_INTEGER,
      gl.UNSIGNED_INT,
      texel,
    );
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, bound);
    return texel[0] === 0 ? undefined : (texel[0] & 0xffffff) - 1;
  }

  dispose(): void {
    const { gl } = this;
    for (const buffer of this.buffers) gl.deleteBuffer(buffer);
    for (const { program, arrays } of this.meshes) {
      gl.deleteProgram(program);
      gl.deleteVertexArray(arrays);
    }
    gl.deleteTexture(this.texture ?? null);
    gl.deleteFramebuffer(this.framebuffer);
  }

  /** Leaves the mesh's vertex array bound, for its other buffers. */
  private addMesh(
    data: { positions: Float32Array; codes: Uint32Array; batches: MapBatch[] },
    source: string,
    draw: Mesh['draw'],
  ): void {
    const { gl } = this;
    const arrays = gl.createVertexArray();
    gl.bindVertexArray(arrays);
    this.upload(gl.ARRAY_BUFFER, data.positions);
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
    this.upload(gl.ARRAY_BUFFER, data.codes);
    gl.enableVertexAttribArray(1);
    gl.vertexAttribIPointer(1, 1, gl.UNSIGNED_INT, 0, 0);
    this.meshes.push({ program: linkProgram(gl, VERTEX, source), arrays, batches: data.batches, draw });
  }

  private upload(target: GLenum, data: Float32Array | Uint32Array): void {
    const buffer = this.gl.createBuffer();
    this.buffers.push(buffer);
    this.gl.bindBuffer(target, buffer);
    this.gl.bufferData(target, data, this.gl.STATIC_DRAW);
  }
}
