from .basics.observations import Locations, Observations
from .methods.collocation import Collocation
from .methods.inverse_distance import InverseDistance
from .covariance.specification import CovarianceModel
from .basics.field import Validation
