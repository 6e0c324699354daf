cimport numpy as np

cdef class Tree:
    cdef int size

    cdef inline double depth(self, int node) nogil:
        """How deep a node is."""
        return 0

def build():
    pass
