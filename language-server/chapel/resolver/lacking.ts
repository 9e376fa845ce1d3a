// The names that Chapel declares and Homeplace does not. Their use is our limit, and no mistake of the user's.

// prettier-ignore
const MODULES = new Set([
  "Allocators", "AtomicObjects", "BLAS", "BlockCycDim", "BlockDim", "Buffers", "ChapelDistribution", "ChplFormat",
  "Crypto", "Curl", "DSIUtil", "DimensionalDist2D", "DynamicLibrary", "DynamicLoading", "EpochManager", "FFTW",
  "FFTW_MT", "GpuSort", "HDFS", "Image", "LAPACK", "LinearAlgebraJama", "MPI", "MatrixMarket",
  "NetCDF", "ObjectSerialization", "ProtobufProtocolSupport", "Python", "RecordParser", "ReplicatedDim", "Socket",
  "URL", "UnrolledLinkedList", "WeakPointer", "YAML", "Zarr",
]);

/** Chapel's own modules, which a program may name. What they make automatic is here, and the rest is lacking. */
const INTERNAL_MODULES =
  /^(Chapel[A-Z]\w+|ArrayView(Slice|Reindex|RankChange)|Default(Rectangular|Associative|Sparse)|LocaleModel\w*|Atomics|AtomicsCommon|ByteBufferHelpers|Bytes|BytesStringCommon|CString|ExternalArray|HaltWrappers|MemConsistency|MemTracking|NetworkAtomics|OwnedObject|SharedObject|SparseBlockDist|String)$/;

/** The library has a few names of these, and lacks the rest. */
const PARTIAL_MODULES = new Set(["C_HDF5", "GMP", "GPU", "HDF5", "POSIX", "ZMQ"]);

export const isLackingModule = (name: string): boolean => MODULES.has(name) || INTERNAL_MODULES.test(name);
export const isPartialModule = (name: string): boolean => PARTIAL_MODULES.has(name);

/** Chapel's own modules keep what they do not document under such names. */
export const isInternalName = (name: string): boolean => /^(_[a-z]|__[a-z]|chpl_|CHPL_|dsi[A-Z]|qio_)/.test(name);
