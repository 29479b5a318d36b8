mod random;
mod shapes;
