mod climbing;
mod gym;
mod physics;
mod saving;
mod strategies;
