mod climbing;
mod gym;
mod physics;
mod strategies;
