"""scikit-learn's random forest, and its out-of-bag residuals. Run it in a folder of matrices."""

import numpy as np
from sklearn.ensemble import RandomForestRegressor

forest = RandomForestRegressor(
    300, max_features=1 / 3, min_samples_leaf=3, oob_score=True, random_state=0
)
forest.fit(np.loadtxt("train.txt"), np.loadtxt("values.txt"))
np.savetxt("found.txt", forest.predict(np.loadtxt("test.txt")))
np.savetxt("out_of_bag.txt", forest.oob_prediction_)
