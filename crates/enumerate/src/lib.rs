//! Model enumeration with external or built-in SAT solvers.
