"""The Kalman filter over a series of stations, and the models that it carries forward."""
