mod climbing;
mod fixture;
mod physics;
mod saving;
mod strategies;
