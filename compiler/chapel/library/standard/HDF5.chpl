// No HDF5 library is linked, and the version says so. Programs ask for it at start-up, to print it.

module C_HDF5 {
  public use CTypes;

  type hid_t = int(64), herr_t = c_int, htri_t = c_int, hsize_t = c_ulonglong, hssize_t = c_longlong;

  proc H5get_libversion(ref majnum: c_uint, ref minnum: c_uint, ref relnum: c_uint): herr_t {
    majnum = 0;
    minnum = 0;
    relnum = 0;
    return 0;
  }
}
