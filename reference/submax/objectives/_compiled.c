/* The gains of dense facility location in one pass over each row, where numpy needs four.
 * It is optional. It adds in numpy's order, so that both give the same bits. */

#define Py_LIMITED_API 0x030B0000
#include <Python.h>

static inline double improvement(double offered, double served) {
    return (offered > served ? offered : served) - served;
}

/* Pairwise summation, down to blocks of at most 128 with eight running sums. */
#if defined(__x86_64__) && defined(__GLIBC__)
__attribute__((target_clones("avx512f", "avx2", "default")))
#endif
static double gain(const double *row, const double *served, Py_ssize_t count) {
    if (count > 128) {
        Py_ssize_t half = count / 16 * 8;
        return gain(row, served, half) + gain(row + half, served + half, count - half);
    }
    double sums[8] = {0};
    Py_ssize_t client = 0;
    for (; client + 8 <= count; client += 8) {
        __builtin_prefetch(row + client + 256); /* Waiting for memory takes most of the time. */
#pragma omp simd
        for (int lane = 0; lane < 8; lane++)
            sums[lane] += improvement(row[client + lane], served[client + lane]);
    }
    double total = ((sums[0] + sums[1]) + (sums[2] + sums[3]))
                 + ((sums[4] + sums[5]) + (sums[6] + sums[7]));
    for (; client < count; client++)
        total += improvement(row[client], served[client]);
    return total;
}

static int fill(Py_buffer similarity, Py_buffer served, Py_buffer elements, Py_buffer gains) {
    const Py_ssize_t *rows = elements.buf, size = sizeof(double);
    Py_ssize_t width = served.len / size, count = elements.len / (Py_ssize_t)sizeof *rows;
    if (gains.len != count * size)
        return 0;
    for (Py_ssize_t at = 0; at < count; at++) {
        if (rows[at] < 0 || (width && rows[at] >= similarity.len / served.len))
            return 0;
        const double *row = (const double *)similarity.buf + rows[at] * width;
        ((double *)gains.buf)[at] = gain(row, served.buf, width);
    }
    return 1;
}

static PyObject *facility_gains(PyObject *module, PyObject *arguments) {
    Py_buffer arrays[4];
    int is_valid;
    if (!PyArg_ParseTuple(arguments, "y*y*y*w*", &arrays[0], &arrays[1], &arrays[2], &arrays[3]))
        return NULL;
    Py_BEGIN_ALLOW_THREADS
    is_valid = fill(arrays[0], arrays[1], arrays[2], arrays[3]);
    Py_END_ALLOW_THREADS
    for (int at = 0; at < 4; at++)
        PyBuffer_Release(&arrays[at]);
    if (!is_valid)
        return PyErr_Format(PyExc_IndexError, "the elements do not fit the arrays");
    return Py_BuildValue("");
}

static PyMethodDef functions[] = {{"facility_gains", facility_gains, METH_VARARGS}, {NULL}};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_compiled", NULL, 0, functions};

PyMODINIT_FUNC PyInit__compiled(void) { return PyModule_Create(&definition); }
