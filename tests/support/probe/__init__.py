"""A plugin with collocation's parameters, which writes down what qgis_process has handed it."""

from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingAlgorithm, QgsProcessingProvider

from isofield.algorithms.interpolate.collocation import CollocationAlgorithm


class Probe(QgsProcessingAlgorithm):
    def name(self):
        return "collocation"

    displayName = name

    def createInstance(self):
        return Probe()

    def initAlgorithm(self, configuration=None):
        original = CollocationAlgorithm().create()
        for definition in original.parameterDefinitions():
            self.addParameter(definition.clone())

    def checkParameterValues(self, parameters, context):
        return True, ""

    def processAlgorithm(self, parameters, context, feedback):
        Path("arrived.txt").write_text(repr(parameters), encoding="utf-8")
        return {}


class Provider(QgsProcessingProvider):
    def id(self):
        return "probe"

    name = id

    def loadAlgorithms(self):
        self.addAlgorithm(Probe())


class Plugin:
    def initProcessing(self):
        self.provider = Provider()
        QgsApplication.processingRegistry().addProvider(self.provider)

    def unload(self):
        pass


def classFactory(iface):
    return Plugin()
