/* Calls the export of faulty.rs. */
#include "check.h"

pgcd_status pgcd_faulty(size_t index);

int main(void) {
    REFUSED(pgcd_faulty(7), PGCD_ERR_INTERNAL, "index (is 7)");
    REFUSED(pgcd_faulty(8), PGCD_ERR_INTERNAL, "index (is 8)");
    OK(pgcd_faulty(0));
    return 0;
}
