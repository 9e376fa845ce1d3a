// The names that Chapel declares and Homeplace does not. Their use is our limit, and no mistake of the user's.

// prettier-ignore
const MODULES = new Set([
  "Allocators", "AtomicObjects", "BLAS", "Channel", "ChapelDistribution", "ChplFormat", "ConcurrentMap", "Crypto",
  "Curl", "DSIUtil", "DimensionalDist2D", "DynamicLoading", "EpochManager", "FFTW", "FFTW_MT", "FunctionalOperations",
  "GMP", "GPU", "GpuDiagnostics", "GpuSort", "HDF5", "HDFS", "Image", "LAPACK", "LayoutCS", "LockFreeQueue",
  "LockFreeStack", "MPI", "NetCDF", "ObjectSerialization", "ProtobufProtocolSupport", "Python", "Socket", "SortedMap",
  "SortedSet", "Subprocess", "TOML", "URL", "WeakPointer", "YAML", "ZMQ", "Zarr", "ArgumentParser", "Collection",
  "Communication", "DistributedBag", "DistributedDeque", "DistributedIters", "Futures", "Help", "UnorderedAtomics",
  "UnorderedCopy", "VisualDebug", "PeekPoke", "Prefetch", "NPBRandom", "MatrixMarket", "LinearAlgebraJama", "RecordParser", "DynamicLibrary", "UnrolledLinkedList", "Buffers", "ReplicatedDim", "BlockDim", "BlockCycDim",
]);

/** Chapel's own modules, which a program may name. What they make automatic is here, and the rest is lacking. */
const INTERNAL_MODULES =
  /^(Chapel[A-Z]\w+|ArrayView(Slice|Reindex|RankChange)|Default(Rectangular|Associative|Sparse)|LocaleModel\w*|Atomics|AtomicsCommon|ByteBufferHelpers|Bytes|BytesStringCommon|CString|ExternalArray|HaltWrappers|MemConsistency|MemTracking|NetworkAtomics|OwnedObject|SharedObject|SparseBlockDist|String)$/;

/** The library has a few names of these, and lacks the rest. */
const PARTIAL_MODULES = new Set(["C_HDF5", "GMP", "HDF5", "POSIX", "ZMQ"]);

export const isLackingModule = (name: string): boolean => MODULES.has(name) || INTERNAL_MODULES.test(name);
export const isPartialModule = (name: string): boolean => PARTIAL_MODULES.has(name);

/** Chapel's own modules keep what they do not document under such names. */
export const isInternalName = (name: string): boolean => /^(_[a-z]|__[a-z]|chpl_|CHPL_|dsi[A-Z]|qio_)/.test(name);
