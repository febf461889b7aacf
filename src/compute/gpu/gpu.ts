import {
  getSizeAndAlignmentOfUnsizedArrayElement,
  makeShaderDataDefinitions,
  makeStructuredView,
  type ShaderDataDefinitions,
} from 'webgpu-utils';
import { GpuError } from '../../core/errors';
import { includeDirectives, preprocess, type Substitutions } from './shader';

const WORKGROUP_SIZE = 64;
const WORKGROUPS_PER_ROW = 32_768;

/** A compiled compute shader whose entry point is `main`. */
export interface Kernel {
  label: string;
  pipeline: GPUComputePipeline;
  definitions: ShaderDataDefinitions;
  /** Binding numbers of the variables that `main` reaches, by name. */
  bindings: Map<string, number>;
}

/** Buffers by the name of their WGSL variable. A plain object fills a uniform struct, field by field. */
export type Bindings = Readonly<Record<string, GPUBuffer | Readonly<Record<string, unknown>>>>;

/** One WebGPU device: compiles kernels once, binds buffers by name and turns device errors into exceptions. */
export class Gpu {
  /** While a `GpuTimer` is set here, it times every compute pass. */
  timer: { nextPass(): GPUComputePassTimestampWrites } | undefined;
  private readonly kernels = new Map<string, Promise<Kernel>>();
  private failure: string | undefined;

  constructor(readonly device: GPUDevice) {
    device.addEventListener('uncapturederror', (event) => {
      event.preventDefault();
      this.failure ??= (event as GPUUncapturedErrorEvent).error.message;
    });
    void device.lost.then((info) => {
      this.failure ??= `the device was lost (${info.message || info.reason})`;
    });
  }

  /** The kernel made of these files of `shaders/`. */
  kernel(files: string | readonly string[], substitutions: Substitutions = {}): Promise<Kernel> {
    const names = [files].flat();
    return this.kernelFromSource(names.join(' + '), includeDirectives(...names), substitutions);
  }

  kernelFromSource(label: string, source: string, substitutions: Substitutions = {}): Promise<Kernel> {
    const key = source + JSON.stringify(substitutions);
    let kernel = this.kernels.get(key);
    if (!kernel) {
      const sizes = { WORKGROUP_SIZE, WORKGROUPS_PER_ROW };
      kernel = this.compile(
        label,
        preprocess(includeDirectives('core/thread.wgsl') + source, { ...sizes, ...substitutions }),
      );
      this.kernels.set(key, kernel);
    }
    return kernel;
  }

  private async compile(label: string, code: string): Promise<Kernel> {
    const module = this.device.createShaderModule({ label, code });
    const { messages } = await module.getCompilationInfo();
    const problem = messages.find((message) => message.type === 'error');
    if (problem) {
      const line = code.split('\n')[problem.lineNum - 1]?.trim();
      throw new GpuError(`shader ${label} did not compile: ${problem.message} in "${line}"`);
    }
    const pipeline = await this.device
      .createComputePipelineAsync({ label, layout: 'auto', compute: { module, entryPoint: 'main' } })
      .catch((error: Error) => {
        throw new GpuError(`shader ${label} did not compile: ${error.message}`);
      });
    const definitions = makeShaderDataDefinitions(code);
    const bindings = new Map(definitions.entryPoints.main.resources.map(({ name, entry }) => [name, entry.binding]));
    return { label, pipeline, definitions, bindings };
  }

  /** A storage buffer, zeroed or holding `contents`. The caller destroys it. */
  buffer(label: string, contents: number | ArrayBufferView): GPUBuffer {
    const bytes = typeof contents === 'number' ? contents : contents.byteLength;
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    const buffer = this.device.createBuffer({ label, size: Math.max(Math.ceil(bytes / 4) * 4, 16), usage });
    if (typeof contents !== 'number') this.device.queue.writeBuffer(buffer, 0, paddedToWords(contents));
    return buffer;
  }

  /** A storage buffer for the kernel's `array<Struct>` variable `name`, laid out as the shader declares it. */
  structs(kernel: Kernel, name: string, items: readonly object[]): GPUBuffer {
    const bytes = new ArrayBuffer(this.stride(kernel, name) * Math.max(items.length, 1));
    makeStructuredView(kernel.definitions.storages[name], bytes).set(items);
    return this.buffer(name, new Uint8Array(bytes));
  }

  /** Bytes from one element to the next in the kernel's array variable `name`. */
  stride(kernel: Kernel, name: string): number {
    return getSizeAndAlignmentOfUnsizedArrayElement(kernel.definitions.storages[name]).size;
  }

  /** Queues `threads` runs of the kernel. Bindings that it does not use are passed over. */
  dispatch(kernel: Kernel, threads: number, bindings: Bindings): void {
    const { device } = this;
    const uniforms: GPUBuffer[] = [];
    const entries = [...kernel.bindings].map(([name, binding]) => {
      const value: Bindings[string] | undefined = bindings[name];
      if (value === undefined) throw new Error(`WGSL: ${kernel.label} needs a value for ${name}`);
      if (value instanceof GPUBuffer) return { binding, resource: { buffer: value } };
      const view = makeStructuredView(kernel.definitions.uniforms[name]);
      view.set(value);
      const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
      const buffer = device.createBuffer({ label: name, size: view.arrayBuffer.byteLength, usage });
      device.queue.writeBuffer(buffer, 0, view.arrayBuffer);
      uniforms.push(buffer);
      return { binding, resource: { buffer } };
    });
    const { label, pipeline } = kernel;
    const encoder = device.createCommandEncoder({ label });
    const pass = encoder.beginComputePass({ label, timestampWrites: this.timer?.nextPass() });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ label, layout: pipeline.getBindGroupLayout(0), entries }));
    const workgroups = Math.ceil(threads / WORKGROUP_SIZE);
    pass.dispatchWorkgroups(Math.min(workgroups, WORKGROUPS_PER_ROW), Math.ceil(workgroups / WORKGROUPS_PER_ROW));
    pass.end();
    device.queue.submit([encoder.finish()]);
    for (const buffer of uniforms) buffer.destroy();
  }

  /** Waits for all queued work. Long jobs call it between slices, to report progress and to stop when cancelled. */
  async finish(): Promise<void> {
    await this.guard(this.device.queue.onSubmittedWorkDone());
  }

  /** The first `bytes` of a buffer, once the queued work is done. */
  async read(buffer: GPUBuffer, bytes = buffer.size): Promise<ArrayBuffer> {
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const staging = this.device.createBuffer({ label: `${buffer.label} read-back`, size: bytes, usage });
    try {
      const encoder = this.device.createCommandEncoder();
      encoder.copyBufferToBuffer(buffer, 0, staging, 0, bytes);
      this.device.queue.submit([encoder.finish()]);
      await this.guard(staging.mapAsync(GPUMapMode.READ));
      return staging.getMappedRange().slice(0);
    } finally {
      staging.destroy();
    }
  }

  /** Reads back `count` elements of the kernel's `array<Struct>` variable `name`, whose fields are all scalars. */
  async readStructs(kernel: Kernel, name: string, buffer: GPUBuffer, count: number): Promise<Record<string, number>[]> {
    const bytes = await this.read(buffer, this.stride(kernel, name) * Math.max(count, 1));
    const views: Record<string, ArrayLike<number>>[] = makeStructuredView(
      kernel.definitions.storages[name],
      bytes,
    ).views;
    return views
      .slice(0, count)
      .map((view) => Object.fromEntries(Object.entries(view).map(([field, values]) => [field, values[0]])));
  }

  private async guard(work: Promise<unknown>): Promise<void> {
    await work.catch((error: Error) => {
      this.failure ??= error.message;
    });
    if (this.failure !== undefined) throw new GpuError(this.failure);
  }
}

/** `writeBuffer` takes whole 32-bit words. */
function paddedToWords(view: ArrayBufferView): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(view.buffer as ArrayBuffer, view.byteOffset, view.byteLength);
  if (bytes.length % 4 === 0) return bytes;
  const padded = new Uint8Array(Math.ceil(bytes.length / 4) * 4);
  padded.set(bytes);
  return padded;
}
