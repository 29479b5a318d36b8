mod random;
mod shapes;
mod support;
